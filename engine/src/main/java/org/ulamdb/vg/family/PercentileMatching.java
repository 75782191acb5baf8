package org.ulamdb.vg.family;

import static org.ulamdb.random.ReproducibleMath.exp;
import static org.ulamdb.random.ReproducibleMath.log;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.ulamdb.bundle.CancellationPoint;
import org.ulamdb.vg.ParameterErrors;
import org.ulamdb.vg.ParameterRange;
import org.ulamdb.vg.distribution.Distribution;

/**
 * How a family finds its parameters from two percentiles. The factories here cover the ways in
 * which a family's parameters can act.
 *
 * @param range of the percentiles' values
 * @param withMode whether the mode is given too
 */
record PercentileMatching(ParameterRange range, boolean withMode, Solver solver) {
  /** The widest search for the logarithm of a shape. */
  private static final double REACH = 100;

  private static final double RESIDUAL = 1e-8;

  /** Prepares for two levels, of which the first is the lower. */
  @FunctionalInterface
  interface Solver {
    Matcher at(double lowLevel, double highLevel);
  }

  /** Solves for the parameters in each of some worlds. */
  @FunctionalInterface
  interface Matcher {
    /**
     * Replaces the lower and the upper percentile, and the mode if there is one, by the first
     * form's parameters. Where the percentiles are not in order it may write anything.
     *
     * @throws ArithmeticException if no member of the family has them
     */
    void match(double[][] columns, double[] scratch, int count);
  }

  /** The parameters are the location and the scale of a distribution with these quantiles. */
  static PercentileMatching locationScale(DoubleUnaryOperator quantile) {
    return new PercentileMatching(
        ParameterRange.ANY,
        false,
        (lowLevel, highLevel) -> {
          double start = quantile.applyAsDouble(lowLevel);
          double span = quantile.applyAsDouble(highLevel) - start;
          return (columns, scratch, count) -> {
            double[] lows = columns[0];
            double[] highs = columns[1];
            for (int i = 0; i < count; i++) {
              highs[i] = (highs[i] - lows[i]) / span;
              lows[i] -= start * highs[i];
            }
          };
        });
  }

  /** The same for the logarithm of the value. */
  static PercentileMatching logLocationScale(DoubleUnaryOperator quantile) {
    Matcher logarithms =
        (columns, scratch, count) -> {
          log(columns[0], scratch, count);
          log(columns[1], scratch, count);
        };
    Solver linear = locationScale(quantile).solver;
    return new PercentileMatching(
        ParameterRange.POSITIVE, false, (low, high) -> both(logarithms, linear.at(low, high)));
  }

  /** The value is scale × exp(quantile / shape), and the parameters are that shape and scale. */
  static PercentileMatching power(DoubleUnaryOperator quantile) {
    return logLocationScale(quantile)
        .then(
            (columns, scratch, count) -> {
              exp(columns[0], scratch, count);
              for (int i = 0; i < count; i++) {
                double scale = columns[0][i];
                columns[0][i] = 1 / columns[1][i];
                columns[1][i] = scale;
              }
            });
  }

  /**
   * The parameters are a shape, which the ratio of the percentiles decides, and a scale.
   *
   * @param shapeAt a shape for each real number, such that the ratio rises with the number
   */
  static PercentileMatching shapeScale(
      DoubleUnaryOperator shapeAt, DoubleFunction<Distribution> standard) {
    return searching(
        ParameterRange.POSITIVE,
        false,
        (lowLevel, highLevel, given) -> {
          double logRatio = log(given[1]) - log(given[0]);
          double shape =
              shapeAt.applyAsDouble(
                  root(
                      t -> {
                        Distribution trial = standard.apply(shapeAt.applyAsDouble(t));
                        return log(trial.quantile(highLevel) / trial.quantile(lowLevel)) - logRatio;
                      }));
          return new double[] {shape, given[1] / standard.apply(shape).quantile(highLevel)};
        });
  }

  /**
   * The parameters are the low end, the mode and the high end.
   *
   * @param standard the member from 0 to 1 with a mode
   */
  static PercentileMatching threePoint(DoubleFunction<Distribution> standard) {
    return searching(
        ParameterRange.ANY,
        true,
        (lowLevel, highLevel, given) -> {
          double span = given[1] - given[0];
          UnivariateFunction place =
              mode -> {
                double start = standard.apply(mode).quantile(lowLevel);
                return (mode - start) / (standard.apply(mode).quantile(highLevel) - start);
              };
          double wanted = (given[2] - given[0]) / span;
          double least = place.value(0);
          double most = place.value(1);
          if (!(wanted >= least - RESIDUAL && wanted <= most + RESIDUAL)) {
            throw new ArithmeticException(
                "with these percentiles the mode must be between %s and %s, but is %s"
                    .formatted(
                        ParameterErrors.rounded(given[0] + span * least),
                        ParameterErrors.rounded(given[0] + span * most),
                        ParameterErrors.number(given[2])));
          }
          double target = Math.max(least, Math.min(most, wanted));
          double mode = brent(each -> place.value(each) - target, 0, 1);
          Distribution found = standard.apply(mode);
          double width = span / (found.quantile(highLevel) - found.quantile(lowLevel));
          return new double[] {given[2] - width * mode, given[2], given[2] + width * (1 - mode)};
        });
  }

  /** Finds the parameters for one set of percentiles that are in order. */
  @FunctionalInterface
  interface Search {
    double[] parameters(double lowLevel, double highLevel, double[] given);
  }

  /** Remembers what a search finds, as each block of worlds asks for each row's again. */
  static PercentileMatching searching(ParameterRange range, boolean withMode, Search search) {
    Cache<List<Double>, double[]> found = CacheBuilder.newBuilder().maximumSize(100_000).build();
    Solver solver =
        (lowLevel, highLevel) ->
            (columns, scratch, count) -> {
              for (int i = 0; i < count; i++) {
                double[] given = {columns[0][i], columns[1][i], withMode ? columns[2][i] : 0};
                if (given[0] < given[1]) {
                  CancellationPoint.poll();
                  double[] parameters =
                      found
                          .asMap()
                          .computeIfAbsent(
                              List.of(lowLevel, highLevel, given[0], given[1], given[2]),
                              key -> search.parameters(lowLevel, highLevel, given));
                  for (int column = 0; column < parameters.length; column++) {
                    columns[column][i] = parameters[column];
                  }
                }
              }
            };
    return new PercentileMatching(range, withMode, solver);
  }

  /** The zero of a rising function, which must come close to it. */
  static double root(UnivariateFunction rising) {
    double root = crossing(rising);
    if (!(Math.abs(rising.value(root)) < RESIDUAL)) {
      throw unmatched();
    }
    return root;
  }

  /** Where a rising function changes its sign. Where it overflows or is NaN, it counts as large. */
  static double crossing(UnivariateFunction rising) {
    UnivariateFunction finite =
        t -> {
          double value = rising.value(t);
          return value < 1e6 ? Math.max(value, -1e6) : 1e6;
        };
    double inner = 0;
    double direction = finite.value(0) < 0 ? 1 : -1;
    for (double outer = direction; Math.abs(inner) < REACH; inner = outer, outer *= 2) {
      if (finite.value(outer) * direction >= 0) {
        return brent(finite, Math.min(inner, outer), Math.max(inner, outer));
      }
    }
    throw unmatched();
  }

  static ArithmeticException unmatched() {
    return new ArithmeticException(
        "no parameters within the range of a DOUBLE give these percentiles");
  }

  private static double brent(UnivariateFunction function, double low, double high) {
    return new BrentSolver(1e-15, 1e-14, 1e-15).solve(Integer.MAX_VALUE, function, low, high);
  }

  /** The same, with a further conversion of the parameters. */
  PercentileMatching then(Matcher conversion) {
    return new PercentileMatching(
        range, withMode, (low, high) -> both(solver.at(low, high), conversion));
  }

  private static Matcher both(Matcher first, Matcher second) {
    return (columns, scratch, count) -> {
      first.match(columns, scratch, count);
      second.match(columns, scratch, count);
    };
  }
}
