package org.ulamdb.estimate.statistics;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.Optional;

/**
 * A sample that is nearly all zeros, as that of a group which is seldom there.
 *
 * @param others the values that are not zero, sorted
 */
record SparseValues(double[] others, int zeros) {
  private static final int MOST_OTHERS_ONE_IN = 8;

  static Optional<SparseValues> of(double[] values) {
    double[] others = new double[0];
    int count = 0;
    for (int i = nextOther(values, 0); i < values.length; i = nextOther(values, i + 1)) {
      if (count >= values.length / MOST_OTHERS_ONE_IN) {
        return Optional.empty();
      }
      others = Doubles.ensureCapacity(others, count + 1, count);
      others[count++] = values[i];
    }
    Arrays.sort(others, 0, count);
    return Optional.of(new SparseValues(Arrays.copyOf(others, count), values.length - count));
  }

  private static int nextOther(double[] values, int from) {
    for (int i = from; i < values.length; i++) {
      if (values[i] != 0) {
        return i;
      }
    }
    return values.length;
  }

  SampleMoments moments() {
    return SampleMoments.of(others).plus(SampleMoments.ofCopies(0, zeros));
  }

  /** The value at a rank, from 0. */
  double at(int rank) {
    int negatives = -1 - Arrays.binarySearch(others, 0.0);
    return rank < negatives ? others[rank] : rank < negatives + zeros ? 0 : others[rank - zeros];
  }
}
