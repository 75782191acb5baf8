package org.ulamdb.method.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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
  /** What a fit holds for each value, at its peak, which is while they are sorted. */
  private static final int BYTES_PER_VALUE = 48;

  private final RowBuffer rows;
  private final int keyCount;
  private final boolean hasCensoring;
  private final List<Integer> starts = new ArrayList<>();

  /** Takes rows that are sorted by their groups. */
  GroupedValues(RowBuffer rows, int keyCount, boolean hasCensoring) {
    this.hasCensoring = hasCensoring;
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
    int start = starts.get(group);
    int end = starts.get(group + 1);
    // The exact values fill it from the front, and the censored ones from the back.
    double[] values = new double[(int) Math.min(end - start, bytes / BYTES_PER_VALUE)];
    int exact = 0;
    int censored = values.length;
    for (int row = start; row < end; row++) {
      ColumnVector[] columns = rows.chunk(row);
      int at = RowBuffer.position(row);
      if (at == 0) {
        CancellationPoint.poll();
      }
      double value = columns[keyCount].getDouble(at);
      if (columns[keyCount].isNull(at) || (Double.isFinite(value) && value <= threshold)) {
        continue;
      }
      if (exact == censored) {
        throw UlamException.unsupported(
            "There is memory to fit %s at once, and a group has more. Fit a sample of them, or give Java a larger heap."
                .formatted(MessageNumbers.count(bytes / BYTES_PER_VALUE, "value")));
      }
      boolean isCensored =
          hasCensoring
              && !columns[keyCount + 1].isNull(at)
              && columns[keyCount + 1].getLong(at) != 0;
      values[isCensored ? --censored : exact++] = value;
    }
    return new Observations(
        exact == values.length ? values : Arrays.copyOf(values, exact),
        Arrays.copyOfRange(values, censored, values.length),
        threshold);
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
