package org.ulamdb.method.sample;

import java.util.List;
import java.util.Locale;

/**
 * A weighting scheme: how a row's measures decide its inclusion probability. Every row has a weight
 * and a random key, and is in the sample while that key is above a threshold.
 */
public enum WeightingScheme {
  /** Generalized smoothed weighted (GSW) sampling by the arithmetic mean of the measures. */
  ARITHMETIC,
  /** GSW by their geometric mean. */
  GEOMETRIC,
  /** GSW with a part for each measure, weighted by that measure alone. */
  OPTIMAL,
  /** Priority sampling (Duffield, Lund and Thorup, 2007), with a part for each measure. */
  PRIORITY,
  /** The same chance for every row of a period. */
  UNIFORM;

  /** Whether several measures share a weight, so that it matters how they are grouped. */
  public boolean combinesMeasures() {
    return this == ARITHMETIC || this == GEOMETRIC;
  }

  /** Whether a large value of any one of so many measures makes a weight as large. */
  boolean followsEachOf(int measures) {
    return this != UNIFORM && (this != GEOMETRIC || measures == 1);
  }

  /** The name as the option WEIGHT spells it. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** SQL for the weight, from the positive sizes of a part's measures. */
  String weight(List<String> sizes) {
    if (this == UNIFORM) {
      return "1e0";
    }
    return this == GEOMETRIC
        ? "exp((ln(%s)) / %s)".formatted(String.join(") + ln(", sizes), sizes.size())
        : "((%s) / %s)".formatted(String.join(" + ", sizes), sizes.size());
  }

  /** SQL for the key, from a number that is uniform between 0 and 1 (FlashP, section 4.1). */
  String key(String weight, String uniform) {
    return (this == PRIORITY ? "%s / %s" : "%s * (1 / %s - 1)").formatted(weight, uniform);
  }

  /** The chance that the key of a row with some weight is above a threshold. */
  double chance(double weight, double threshold) {
    return weight / (this == PRIORITY ? Math.max(weight, threshold) : weight + threshold);
  }

  /** SQL for one over that chance, from the columns of the sample's rows. */
  String multiplier() {
    return this == PRIORITY ? "greatest(1e0, threshold / weight)" : "(1e0 + threshold / weight)";
  }
}
