package org.ulamdb.vg.family;

import java.util.List;

/** The registry of the built-in families of distributions. */
public final class Families {
  private Families() {}

  public static List<DistributionFamily> all() {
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
