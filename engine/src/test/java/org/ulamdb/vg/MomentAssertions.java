package org.ulamdb.vg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;

/** Compares a sample's mean with an exact one. */
final class MomentAssertions {
  private MomentAssertions() {}

  /** Allows five standard errors: a false alarm about once in two million times. */
  static void assertMean(double[] sample, double expected) {
    double error = Math.sqrt(StatUtils.variance(sample) / sample.length);
    assertThat(StatUtils.mean(sample)).isCloseTo(expected, within(5 * error));
  }

  static void assertMeanAndSd(double[] sample, double mean, double sd) {
    assertMean(sample, mean);
    assertCovariance(sample, mean, sample, mean, sd * sd);
  }

  static void assertCovariance(
      double[] first, double firstMean, double[] second, double secondMean, double expected) {
    double[] products = new double[first.length];
    Arrays.setAll(products, i -> (first[i] - firstMean) * (second[i] - secondMean));
    assertMean(products, expected);
  }
}
