package org.ulamdb.vg.likelihood;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.RealMatrix;
import org.jspecify.annotations.Nullable;
import org.ulamdb.vg.ParameterErrors;
import org.ulamdb.vg.distribution.Distribution;
import org.ulamdb.vg.family.TruncatedDistribution;
import org.ulamdb.vg.likelihood.LikelihoodSearch.Summit;
import org.ulamdb.vg.likelihood.LocalQuadratic.Inverse;
import org.ulamdb.vg.likelihood.SearchSpace.Smoothness;

/** The member of a family under which a sample is most likely. */
public final class FamilyFit {
  /** A coordinate with a larger standard error is on its way to an end of its axis. */
  private static final double UNDETERMINED = 10;

  private static final String NO_MAXIMUM = "the likelihood has no maximum for these values";

  private final LogLikelihood likelihood;
  private final double[] point;
  private final boolean possible;
  private final @Nullable Inverse covariance;

  FamilyFit(FittableFamily family, Observations data) {
    likelihood = LogLikelihood.of(family, data);
    Summit summit = LikelihoodSearch.maximize(likelihood);
    point = summit.point();
    possible = summit.value() != LogLikelihood.IMPOSSIBLE;
    covariance =
        possible && likelihood.space().smoothness() == Smoothness.KINKED
            ? StandardErrors.fromScores(likelihood, point)
            : summit.covariance();
  }

  /** Why this is no proper maximum, if it is none. */
  Optional<String> defect() {
    if (limit().isPresent()) {
      return limit().map(family -> "it fits best as its limit, the " + family);
    }
    int needed = 2 * dimension() - 1;
    if (likelihood.data().exactCount() < needed) {
      return Optional.of("three parameters need at least " + needed + " values");
    }
    return isDegenerate() || !isDetermined() ? Optional.of(NO_MAXIMUM) : Optional.empty();
  }

  /** The simpler family that this one has as good as turned into. */
  Optional<String> limit() {
    return isDegenerate() || likelihood.data().exactCount() < 2 * dimension() - 1
        ? Optional.empty()
        : ends(SearchAxis.Limit.class).map(SearchAxis.Limit::family).findFirst();
  }

  private boolean isDegenerate() {
    return !possible || ends(SearchAxis.Degenerate.class).findAny().isPresent();
  }

  private <E extends SearchAxis.End> Stream<E> ends(Class<E> kind) {
    return IntStream.range(0, point.length)
        .mapToObj(i -> likelihood.space().axes().get(i).endAt(point[i]))
        .filter(kind::isInstance)
        .map(kind::cast);
  }

  private boolean isDetermined() {
    if (covariance == null) {
      return likelihood.space().smoothness() == Smoothness.STEPPED;
    }
    RealMatrix variances = covariance.matrix();
    return covariance.definite()
        && IntStream.range(0, point.length)
            .filter(i -> likelihood.space().axes().get(i).isOpen())
            .allMatch(i -> variances.getEntry(i, i) < UNDETERMINED * UNDETERMINED);
  }

  public FittableFamily family() {
    return likelihood.family();
  }

  /** The number of parameters that were estimated. */
  int dimension() {
    return point.length;
  }

  /** In the order of the family's first parameter set. */
  public double[] parameters() {
    return likelihood.space().parametersAt(point);
  }

  /** Of each parameter: 0 for one that the threshold fixes, and NaN for one that has none. */
  public double[] standardErrors() {
    return covariance == null
        ? posterior().errorsAround(parameters())
        : StandardErrors.of(likelihood, point, covariance.matrix(), distribution());
  }

  public ParameterPosterior posterior() {
    return ParameterPosterior.of(likelihood, point);
  }

  /** The distribution of the values that can be observed. */
  Distribution distribution() {
    Distribution whole = whole();
    return isTruncated()
        ? requireNonNull(TruncatedDistribution.of(whole, atLeast(), Double.POSITIVE_INFINITY))
        : whole;
  }

  /** The quantiles of the values that can be observed. */
  public double[] quantiles(double[] levels) {
    return Arrays.stream(levels).map(distribution()::quantile).toArray();
  }

  /** The distribution as a call in SQL. */
  public String call() {
    String call = family().family.spell(parameters());
    return isTruncated()
        ? "%s, at_least => %s)"
            .formatted(call.substring(0, call.length() - 1), ParameterErrors.number(atLeast()))
        : call;
  }

  private Distribution whole() {
    return requireNonNull(likelihood.distribution(point));
  }

  private boolean isTruncated() {
    return atLeast() > whole().minimum();
  }

  private double atLeast() {
    double threshold = likelihood.data().threshold;
    return family().isDiscrete() ? Math.floor(threshold) + 1 : threshold;
  }
}
