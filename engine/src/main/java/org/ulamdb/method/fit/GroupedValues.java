package org.ulamdb.method.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.BoxedValues;
import org.ulamdb.bundle.CancellationPoint;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.RowBuffer;
import org.ulamdb.bundle.ValueOrder;
import org.ulamdb.estimate.MessageNumbers;
import org.ulamdb.spi.UlamException;
import org.ulamdb.vg.likelihood.Observations;

/** The rows of a {@link Fit}, cut into their groups. Many threads may read them. */
final class GroupedValues {
  /** What a fit holds for each value, at its peak: the sorted and the distinct ones, and terms. */
  private static final int BYTES_PER_VALUE = 48;

  private final RowBuffer rows;
  private final int keyCount;
  private final List<Integer> starts = new ArrayList<>();

  /** Takes rows that are sorted by their groups. */
  GroupedValues(RowBuffer rows, int keyCount) {
    this.rows = rows;
    this.keyCount = keyCount;
    starts.add(0);
    for (int row = 1; row < rows.size() && keyCount > 0; row++) {
      if (RowBuffer.position(row) == 0) {
        CancellationPoint.poll();
      }
      if (startsGroup(row)) {
        starts.add(row);
      }
    }
    starts.add(rows.size());
  }

  private boolean startsGroup(int row) {
    ColumnVector[] these = rows.chunk(row);
    ColumnVector[] before = rows.chunk(row - 1);
    int here = RowBuffer.position(row);
    int there = RowBuffer.position(row - 1);
    for (int key = 0; key < keyCount; key++) {
      boolean isNull = these[key].isNull(here);
      if (isNull != before[key].isNull(there)
          || (!isNull && ValueOrder.compare(these[key], here, before[key], there) != 0)) {
        return true;
      }
    }
    return false;
  }

  int count() {
    return starts.size() - 1;
  }

  List<@Nullable Object> key(int group) {
    int row = starts.get(group);
    List<@Nullable Object> key = new ArrayList<>();
    for (int column = 0; column < keyCount; column++) {
      key.add(BoxedValues.get(rows.chunk(row)[column], RowBuffer.position(row)));
    }
    return key;
  }

  /** A group's values that are not NULL and lie above a threshold, within some memory. */
  Observations observations(int group, double threshold, long bytes) {
    DoubleStream.Builder exact = DoubleStream.builder();
    DoubleStream.Builder censored = DoubleStream.builder();
    long room = bytes / BYTES_PER_VALUE;
    for (int row = starts.get(group), end = starts.get(group + 1); row < end; row++) {
      ColumnVector[] columns = rows.chunk(row);
      int at = RowBuffer.position(row);
      if (at == 0) {
        CancellationPoint.poll();
      }
      double value = columns[keyCount].getDouble(at);
      if (columns[keyCount].isNull(at) || (Double.isFinite(value) && value <= threshold)) {
        continue;
      }
      if (--room < 0) {
        throw UlamException.unsupported(
            "There is memory to fit %s at once, and a group has more. Fit a sample of them, or give Java a larger heap."
                .formatted(MessageNumbers.count(bytes / BYTES_PER_VALUE, "value")));
      }
      ColumnVector isCensored = columns[keyCount + 1];
      (!isCensored.isNull(at) && isCensored.getLong(at) != 0 ? censored : exact).add(value);
    }
    return new Observations(exact.build().toArray(), censored.build().toArray(), threshold);
  }

  /** How many groups can be fitted at once within some memory, or 1 if none can. */
  long groupsFitting(long bytes) {
    long largest =
        IntStream.range(1, starts.size())
            .map(i -> starts.get(i) - starts.get(i - 1))
            .max()
            .orElseThrow();
    return Math.max(1, bytes / BYTES_PER_VALUE / Math.max(1, largest));
  }
}
