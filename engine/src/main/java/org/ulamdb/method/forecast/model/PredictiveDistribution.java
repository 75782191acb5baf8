package org.ulamdb.method.forecast.model;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.TDistribution;
import org.ulamdb.random.ReproducibleMath;

/** The predictive distribution of one future period's value. */
public sealed interface PredictiveDistribution {
  /** That of a value that is known. NaN stands for a period without a value. */
  static PredictiveDistribution certain(double value) {
    return new Simulated(value, new double[] {value});
  }

  /** The point forecast. */
  double point();

  double cumulative(double value);

  double quantile(double probability);

  /** The mean distance by which a value lies beyond a limit: above it for 1, below it for -1. */
  double meanExcess(double limit, int side);

  /** About the distribution of the value plus an independent error of mean 0. */
  PredictiveDistribution plusError(double deviation);

  /** The distribution of shift + factor × value, for a factor that is not negative. */
  PredictiveDistribution transformed(double shift, double factor);

  /** A symmetric distribution, moved and stretched. */
  record Scaled(double point, double scale, Shape shape) implements PredictiveDistribution {
    @Override
    public double cumulative(double value) {
      if (scale == 0) {
        return value < point ? 0 : 1;
      }
      return shape.distribution.cumulativeProbability((value - point) / scale);
    }

    @Override
    public double quantile(double probability) {
      return point + Math.copySign(scale, probability - 0.5) * shape.absoluteQuantile(probability);
    }

    @Override
    public PredictiveDistribution transformed(double shift, double factor) {
      return new Scaled(shift + factor * point, factor * scale, shape);
    }

    @Override
    public double meanExcess(double limit, int side) {
      double distance = side * (limit - point);
      return Math.max(0, -distance)
          + (scale > 0 ? scale * shape.meanExcess(Math.abs(distance) / scale) : 0);
    }

    @Override
    public PredictiveDistribution plusError(double deviation) {
      return new Scaled(point, Math.sqrt(scale * scale + deviation * deviation), shape);
    }
  }

  /** A distribution around 0 that remembers its last quantile, as every period asks for it. */
  final class Shape {
    private final double freedom;
    private final ContinuousDistribution distribution;
    private double lastTail = 0.5;
    private double lastQuantile;

    /** Student's distribution, or the normal one for infinite freedom. */
    Shape(double freedom) {
      this.freedom = freedom;
      distribution =
          Double.isInfinite(freedom) ? NormalDistribution.of(0, 1) : TDistribution.of(freedom);
    }

    /** E max(0, X − k) for k ≥ 0. With one degree of freedom it is infinite, and two stand in. */
    private double meanExcess(double k) {
      if (freedom < 2) {
        return new Shape(2).meanExcess(k);
      }
      double factor = Double.isInfinite(freedom) ? 1 : (freedom + k * k) / (freedom - 1);
      double excess = factor * distribution.density(k) - k * distribution.survivalProbability(k);
      return excess > 0 ? excess : 0;
    }

    private double absoluteQuantile(double probability) {
      // Rounding both tails alike makes them one entry.
      double tail = 1 - Math.max(probability, 1 - probability);
      if (tail != lastTail) {
        lastTail = tail;
        lastQuantile = distribution.inverseSurvivalProbability(Math.max(tail, 1e-16));
      }
      return lastQuantile;
    }
  }

  /** A shifted log-normal distribution: that of origin + median × exp(sigma × Z). */
  record Exponentiated(double origin, double median, double sigma)
      implements PredictiveDistribution {
    private static final NormalDistribution STANDARD = NormalDistribution.of(0, 1);

    @Override
    public double point() {
      return origin + median * ReproducibleMath.exp(sigma * sigma / 2);
    }

    private double score(double value) {
      return value > origin
          ? ReproducibleMath.log((value - origin) / median) / Math.max(sigma, Double.MIN_NORMAL)
          : Double.NEGATIVE_INFINITY;
    }

    @Override
    public double cumulative(double value) {
      return STANDARD.cumulativeProbability(score(value));
    }

    @Override
    public double quantile(double probability) {
      return origin
          + median
              * ReproducibleMath.exp(sigma * STANDARD.inverseCumulativeProbability(probability));
    }

    /** By Black's formula. */
    @Override
    public double meanExcess(double limit, int side) {
      double score = score(limit);
      return side
          * ((point() - origin) * STANDARD.cumulativeProbability(side * (sigma - score))
              - (limit - origin) * STANDARD.cumulativeProbability(-side * score));
    }

    @Override
    public PredictiveDistribution plusError(double deviation) {
      double mean = point() - origin;
      double added = mean > 0 ? ReproducibleMath.log1p(deviation * deviation / mean / mean) : 0;
      return new Exponentiated(
          origin, median * ReproducibleMath.exp(-added / 2), Math.sqrt(sigma * sigma + added));
    }

    @Override
    public PredictiveDistribution transformed(double shift, double factor) {
      return new Exponentiated(shift + factor * origin, factor * median, sigma);
    }
  }

  /** The values of simulated paths, in order. */
  record Simulated(double point, double[] sorted) implements PredictiveDistribution {
    @Override
    public double cumulative(double value) {
      int found = Arrays.binarySearch(sorted, value);
      return (double) Math.abs(found + 1) / sorted.length;
    }

    @Override
    public double quantile(double probability) {
      return sorted[Math.min(sorted.length - 1, (int) (probability * sorted.length))];
    }

    @Override
    public PredictiveDistribution transformed(double shift, double factor) {
      return new Simulated(
          shift + factor * point, SeriesMath.map(sorted, value -> shift + factor * value));
    }

    @Override
    public double meanExcess(double limit, int side) {
      double sum = 0;
      for (int i = side > 0 ? sorted.length - 1 : 0;
          i >= 0 && i < sorted.length && side * (sorted[i] - limit) > 0;
          i -= side) {
        sum += side * (sorted[i] - limit);
      }
      return sum / sorted.length;
    }

    @Override
    public PredictiveDistribution plusError(double deviation) {
      double variance = SeriesMath.variance(sorted);
      double stretch = variance > 0 ? Math.sqrt(1 + deviation * deviation / variance) : 1;
      return new Simulated(point, SeriesMath.map(sorted, x -> point + stretch * (x - point)));
    }
  }

  /** One of several distributions, each as likely as the others. */
  record Mixed(List<PredictiveDistribution> parts) implements PredictiveDistribution {
    @Override
    public double point() {
      return parts.stream().mapToDouble(PredictiveDistribution::point).average().orElseThrow();
    }

    @Override
    public double cumulative(double value) {
      double sum = 0;
      for (PredictiveDistribution part : parts) {
        sum += part.cumulative(value);
      }
      return sum / parts.size();
    }

    @Override
    public double quantile(double probability) {
      var range =
          parts.stream().mapToDouble(part -> part.quantile(probability)).summaryStatistics();
      double low = range.getMin();
      double width = range.getMax() - low;
      DoubleUnaryOperator excess = share -> cumulative(low + share * width) - probability;
      if (!Double.isFinite(width) || excess.applyAsDouble(0) >= 0) {
        return low;
      }
      if (excess.applyAsDouble(1) <= 0) {
        return range.getMax();
      }
      return low + width * new BrentSolver(1e-6).solve(10_000, excess::applyAsDouble, 0, 1);
    }

    @Override
    public PredictiveDistribution transformed(double shift, double factor) {
      return new Mixed(parts.stream().map(part -> part.transformed(shift, factor)).toList());
    }

    @Override
    public double meanExcess(double limit, int side) {
      double sum = 0;
      for (PredictiveDistribution part : parts) {
        sum += part.meanExcess(limit, side);
      }
      return sum / parts.size();
    }

    @Override
    public PredictiveDistribution plusError(double deviation) {
      return new Mixed(parts.stream().map(part -> part.plusError(deviation)).toList());
    }
  }
}
