package org.ulamdb.vg.likelihood;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.ulamdb.spi.UlamException;
import org.ulamdb.vg.family.DistributionFamily;
import org.ulamdb.vg.family.Families;

/** A family of distributions, with the values that it suits and the way to fit it. */
public final class FittableFamily {
  /** Why some families cannot be fitted. */
  static final Map<String, String> REFUSALS =
      Map.of(
          "Hypergeometric",
          "counts alone do not tell its population, successes and draws apart. Fit a Binomial");

  /** These only repeat the Gamma, and would take its place in some units of the data. */
  private static final Set<String> ONLY_BY_NAME = Set.of("ChiSquared", "DiscGamma");

  private static final List<FittableFamily> ALL =
      List.of(
          of("Normal", Support.ANY, UnboundedSpaces::normal),
          of("LogNormal", Support.POSITIVE, UnboundedSpaces::logNormal),
          of("Gamma", Support.POSITIVE, UnboundedSpaces::gamma),
          of("Weibull", Support.POSITIVE, UnboundedSpaces::weibull),
          of("Exponential", Support.NOT_NEGATIVE, UnboundedSpaces::exponential),
          of("InverseGamma", Support.POSITIVE, UnboundedSpaces::inverseGamma),
          of("ChiSquared", Support.POSITIVE, UnboundedSpaces::chiSquared),
          of("GeneralizedPareto", Support.EXCESSES, UnboundedSpaces::generalizedPareto),
          of("Pareto", Support.POSITIVE, UnboundedSpaces::pareto),
          of("LogLogistic", Support.POSITIVE, UnboundedSpaces::logLogistic),
          of("Burr", Support.POSITIVE, UnboundedSpaces::burr),
          of("Gumbel", Support.ANY, UnboundedSpaces::gumbel),
          of("GEV", Support.ANY, UnboundedSpaces::generalizedExtremeValue),
          of("StudentT", Support.ANY, UnboundedSpaces::studentT),
          of("Logistic", Support.ANY, UnboundedSpaces::logistic),
          of("Laplace", Support.ANY, UnboundedSpaces::laplace),
          of("Cauchy", Support.ANY, UnboundedSpaces::cauchy),
          of("Beta", Support.SHARES, BoundedSpaces::beta),
          of("Uniform", Support.ANY, BoundedSpaces::uniform),
          of("Triangular", Support.ANY, BoundedSpaces::triangular),
          of("PERT", Support.ANY, BoundedSpaces::pert),
          of("Bernoulli", Support.ZERO_OR_ONE, CountSpaces::bernoulli),
          of("Poisson", Support.COUNTS, CountSpaces::poisson),
          of("Geometric", Support.COUNTS, CountSpaces::geometric),
          of("NegativeBinomial", Support.COUNTS, CountSpaces::negativeBinomial),
          of("Binomial", Support.COUNTS, CountSpaces::binomial),
          of("DiscGamma", Support.COUNTS, CountSpaces::discGamma),
          of("DiscreteUniform", Support.WHOLE, CountSpaces::discreteUniform));

  final DistributionFamily family;
  final Support support;
  final Function<Observations, SearchSpace> space;

  /** The values to which a family can be fitted. */
  enum Support {
    ANY("numbers"),
    POSITIVE("above 0"),
    NOT_NEGATIVE("0 or more"),
    EXCESSES("0 or more, and there is no threshold"),
    SHARES("above 0 and below 1"),
    WHOLE("whole numbers"),
    COUNTS("whole numbers of 0 or more"),
    ZERO_OR_ONE("0 or 1");

    final String description;

    Support(String description) {
      this.description = description;
    }

    boolean holds(Observations data) {
      double min = data.shape.min;
      return switch (this) {
        case ANY -> true;
        case POSITIVE -> min > 0;
        case NOT_NEGATIVE -> min >= 0;
        case EXCESSES -> min >= 0 || data.isTruncated();
        case SHARES -> min > 0 && data.shape.max < 1;
        case WHOLE -> data.isWhole();
        case COUNTS -> data.isWhole() && min >= 0;
        case ZERO_OR_ONE -> data.isWhole() && min >= 0 && data.shape.max <= 1;
      };
    }
  }

  private FittableFamily(
      DistributionFamily family, Support support, Function<Observations, SearchSpace> space) {
    this.family = family;
    this.support = support;
    this.space = space;
  }

  private static FittableFamily of(
      String name, Support support, Function<Observations, SearchSpace> space) {
    return new FittableFamily(Families.find(name).orElseThrow(), support, space);
  }

  static List<FittableFamily> all() {
    return ALL;
  }

  /**
   * Finds a family by its name, in any letter case.
   *
   * @param function is named in an error
   * @throws UlamException if there is none, or it cannot be fitted
   */
  public static FittableFamily named(String function, String name) {
    String known = Families.named(function, name).name();
    return ALL.stream()
        .filter(each -> each.name().equals(known))
        .findFirst()
        .orElseThrow(
            () ->
                UlamException.unsupported(
                    known + " cannot be fitted, as " + REFUSALS.get(known) + "."));
  }

  public String name() {
    return family.name();
  }

  boolean isTriedByDefault() {
    return !ONLY_BY_NAME.contains(name());
  }

  boolean isDiscrete() {
    return family.type().isInteger();
  }
}
