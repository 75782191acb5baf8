package org.ulamdb.vg.likelihood;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** Values in ascending order, each with the number of observations that it stands for. */
record WeightedValues(double[] values, double[] weights) {
  /** The distinct values of a sorted array. It takes over that, and a spare one of its length. */
  static WeightedValues of(double[] sorted, double[] spare) {
    Builder distinct = new Builder(sorted, spare);
    for (double value : sorted) {
      distinct.add(value, 1);
    }
    return distinct.build();
  }

  int size() {
    return values.length;
  }

  double total() {
    double total = 0;
    for (double weight : weights) {
      total += weight;
    }
    return total;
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
    Builder merged = new Builder();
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
    private double[] values;
    private double[] weights;
    private int size;

    Builder() {
      this(new double[0], new double[0]);
    }

    private Builder(double[] values, double[] weights) {
      this.values = values;
      this.weights = weights;
    }

    void add(double value, double weight) {
      if (size == 0 || values[size - 1] != value) {
        if (size == values.length) {
          values = Arrays.copyOf(values, 2 * size + 2);
          weights = Arrays.copyOf(weights, values.length);
        }
        values[size] = value + 0.0;
        weights[size++] = weight;
      } else {
        weights[size - 1] += weight;
      }
    }

    WeightedValues build() {
      return size == values.length
          ? new WeightedValues(values, weights)
          : new WeightedValues(Arrays.copyOf(values, size), Arrays.copyOf(weights, size));
    }
  }
}
