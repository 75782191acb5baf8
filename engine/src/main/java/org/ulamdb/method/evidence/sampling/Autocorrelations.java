package org.ulamdb.method.evidence.sampling;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * For each latent variable and for the log-likelihood, the correlation across particles between its
 * present values and those at the start of some moves.
 */
final class Autocorrelations {
  private final List<Long> latents;
  private final double[][] old;
  private final double[] oldLogLikelihoods;
  private final double[][] now;
  private double[] values;

  /** Takes the normal scores by latent variable, whose arrays it goes on reading. */
  Autocorrelations(NavigableMap<Long, double[]> normalScores, double[] logLikelihoods) {
    latents = List.copyOf(normalScores.keySet());
    now = normalScores.values().toArray(double[][]::new);
    old = Arrays.stream(now).map(double[]::clone).toArray(double[][]::new);
    oldLogLikelihoods = logLikelihoods;
    values = new double[old.length + 1];
    Arrays.fill(values, 1);
  }

  /** Reads the normal scores from other arrays from now on. */
  void follow(Map<Long, double[]> normalScores) {
    Arrays.setAll(now, j -> requireNonNull(normalScores.get(latents.get(j))));
  }

  void update(double[] logLikelihoods) {
    values = new double[values.length];
    Arrays.setAll(
        values,
        j ->
            j < old.length
                ? correlation(old[j], now[j])
                : correlation(oldLogLikelihoods, logLikelihoods));
  }

  /** A constant, as the log-likelihood of a mere condition is, counts as uncorrelated. */
  private static double correlation(double[] first, double[] second) {
    double firstMean = StatUtils.sum(first) / first.length;
    double secondMean = StatUtils.sum(second) / second.length;
    double products = 0;
    double firstSquares = 0;
    double secondSquares = 0;
    for (int i = 0; i < first.length; i++) {
      double x = first[i] - firstMean;
      double y = second[i] - secondMean;
      products += x * y;
      firstSquares += x * x;
      secondSquares += y * y;
    }
    boolean varies = Arrays.stream(first).anyMatch(value -> value != first[0]);
    double correlation = products / Math.sqrt(firstSquares * secondSquares);
    return varies && Double.isFinite(correlation) ? correlation : 0;
  }

  /** They stay as they are when the next update comes. */
  double[] values() {
    return values;
  }

  boolean areBelow(double limit) {
    return Arrays.stream(values).allMatch(value -> value < limit);
  }

  /** The greatest fall from some earlier values, of those that were above a limit. */
  double greatestFall(double[] earlier, double limit) {
    return IntStream.range(0, values.length)
        .filter(j -> earlier[j] >= limit)
        .mapToDouble(j -> earlier[j] - values[j])
        .max()
        .orElse(0);
  }
}
