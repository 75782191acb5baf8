package org.ulamdb.vg.likelihood;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** Values in ascending order, each with the number of observations that it stands for. */
record WeightedValues(double[] values, double[] weights) {
  /** The distinct values of a sorted array. */
  static WeightedValues of(double[] sorted) {
    Builder distinct = new Builder(sorted.length);
    for (double value : sorted) {
      distinct.add(value, 1);
    }
    return distinct.build();
  }

  int size() {
    return values.length;
  }

  double total() {
    return sum(value -> 1);
  }

  double sum(DoubleUnaryOperator term) {
    double sum = 0;
    for (int i = 0; i < values.length; i++) {
      sum += weights[i] * term.applyAsDouble(values[i]);
    }
    return sum;
  }

  double mean(DoubleUnaryOperator term) {
    return sum(term) / total();
  }

  /** The least value with a share of the weight at or below it, or the middle of two that tie. */
  double quantile(double share) {
    double missing = share * total();
    int i = 0;
    while (i < values.length - 1 && (missing -= weights[i]) > 0) {
      i++;
    }
    return missing == 0 ? values[i] / 2 + values[i + 1] / 2 : values[i];
  }

  /** These values and those of the others that lie above the least of these. */
  WeightedValues mergedWith(WeightedValues others) {
    if (others.size() == 0) {
      return this;
    }
    Builder merged = new Builder(size() + others.size());
    for (int i = 0, j = 0; i < size() || j < others.size(); ) {
      if (j == others.size() || (i < size() && values[i] < others.values[j])) {
        merged.add(values[i], weights[i++]);
      } else if (i == 0) {
        j++;
      } else {
        merged.add(others.values[j], others.weights[j++]);
      }
    }
    return merged.build();
  }

  /** Takes values in ascending order, and merges equal ones. */
  static final class Builder {
    private final double[] values;
    private final double[] weights;
    private int size;

    Builder(int capacity) {
      values = new double[capacity];
      weights = new double[capacity];
    }

    void add(double value, double weight) {
      if (size == 0 || values[size - 1] != value) {
        values[size++] = value + 0.0;
      }
      weights[size - 1] += weight;
    }

    WeightedValues build() {
      return size == values.length
          ? new WeightedValues(values, weights)
          : new WeightedValues(Arrays.copyOf(values, size), Arrays.copyOf(weights, size));
    }
  }
}
