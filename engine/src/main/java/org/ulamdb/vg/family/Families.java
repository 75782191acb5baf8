package org.ulamdb.vg.family;

import java.util.List;
import java.util.Optional;
import org.ulamdb.grammar.NearMiss;
import org.ulamdb.vg.InvalidParameterException;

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

  /**
   * The same, for a name that a user's data holds.
   *
   * @throws InvalidParameterException if there is no such family
   */
  public static DistributionFamily named(String function, String name) {
    return find(name).orElseThrow(() -> unknown(function, name));
  }

  private static InvalidParameterException unknown(String function, String name) {
    List<String> names = ALL.stream().map(DistributionFamily::name).toList();
    String hint = NearMiss.hint(name, names);
    return new InvalidParameterException(
        "%s: there is no family named '%s'.%s"
            .formatted(
                function,
                name,
                hint.isEmpty() ? " The families are " + String.join(", ", names) + "." : hint));
  }
}
