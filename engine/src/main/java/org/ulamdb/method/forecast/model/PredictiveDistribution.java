package org.ulamdb.method.forecast.model;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.statistics.distribution.ContinuousDistribution;

/** The predictive distribution of one future period's value. */
public sealed interface PredictiveDistribution {
  /** The point forecast. */
  double point();

  double cumulative(double value);

  double quantile(double probability);

  /** The distribution of shift + factor × value, for a positive factor. */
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
  }

  /** A distribution around 0 that remembers its last quantile, as every period asks for it. */
  final class Shape {
    private final ContinuousDistribution distribution;
    private double lastTail = 0.5;
    private double lastQuantile;

    Shape(ContinuousDistribution distribution) {
      this.distribution = distribution;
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
  }
}
