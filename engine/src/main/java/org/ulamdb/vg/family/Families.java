package org.ulamdb.vg.family;

import java.util.List;
import java.util.Optional;

/** The registry of the built-in families of distributions. */
public final class Families {
  private static final List<DistributionFamily> ALL =
      List.of(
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
          GeneralizedExtremeValue.family(),
          LogLogistic.family(),
          Burr.family(),
          Logistic.family(),
          Laplace.family(),
          Cauchy.family(),
          ChiSquared.family(),
          Bernoulli.family(),
          Binomial.family(),
          Poisson.family(),
          DiscreteUniform.family(),
          NegativeBinomial.family(),
          Geometric.family(),
          Hypergeometric.family(),
          DiscGamma.family());

  private Families() {}

  public static List<DistributionFamily> all() {
    return ALL;
  }

  /** Finds a family by its name, in any letter case. */
  public static Optional<DistributionFamily> find(String name) {
    return ALL.stream().filter(family -> family.name().equalsIgnoreCase(name)).findFirst();
  }
}
