package org.ulamdb.vg;

import java.util.List;
import org.ulamdb.vg.distribution.Bernoulli;
import org.ulamdb.vg.distribution.Beta;
import org.ulamdb.vg.distribution.Binomial;
import org.ulamdb.vg.distribution.DiscGamma;
import org.ulamdb.vg.distribution.DiscreteUniform;
import org.ulamdb.vg.distribution.Exponential;
import org.ulamdb.vg.distribution.Gamma;
import org.ulamdb.vg.distribution.GeneralizedPareto;
import org.ulamdb.vg.distribution.Geometric;
import org.ulamdb.vg.distribution.Gumbel;
import org.ulamdb.vg.distribution.InverseGamma;
import org.ulamdb.vg.distribution.LogNormal;
import org.ulamdb.vg.distribution.NegativeBinomial;
import org.ulamdb.vg.distribution.Normal;
import org.ulamdb.vg.distribution.Pareto;
import org.ulamdb.vg.distribution.Pert;
import org.ulamdb.vg.distribution.Poisson;
import org.ulamdb.vg.distribution.StudentT;
import org.ulamdb.vg.distribution.Triangular;
import org.ulamdb.vg.distribution.Uniform;
import org.ulamdb.vg.distribution.Weibull;

/** The registry of the built-in families of distributions. */
final class Families {
  private Families() {}

  static List<Family> all() {
    return List.of(
        Normal.family(),
        LogNormal.family(),
        Gamma.family(),
        Uniform.family(),
        Triangular.family(),
        Pert.family(),
        Beta.family(),
        Exponential.family(),
        StudentT.family(),
        InverseGamma.family(),
        Weibull.family(),
        Gumbel.family(),
        Pareto.family(),
        GeneralizedPareto.family(),
        Bernoulli.family(),
        Binomial.family(),
        Poisson.family(),
        DiscreteUniform.family(),
        NegativeBinomial.family(),
        Geometric.family(),
        DiscGamma.family());
  }
}
