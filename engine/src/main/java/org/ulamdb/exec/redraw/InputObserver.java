package org.ulamdb.exec.redraw;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.exec.runtime.WorldBlock;
import org.ulamdb.vg.VgCall;
import org.ulamdb.vg.VgGenerator;

/**
 * Watches the draws of one input in a block, to find its value in each world if it has only one.
 */
final class InputObserver {
  private final int firstWorld;
  private final int column;
  private final double[] values;
  private boolean single;

  InputObserver(RedrawnInput input, WorldBlock block) {
    firstWorld = block.first();
    List<VgCall.Output> outputs = input.calls().get(0).outputs();
    int[] random =
        IntStream.range(0, outputs.size()).filter(i -> outputs.get(i).random()).toArray();
    column = random.length == 1 ? random[0] : -1;
    single = input.isShown() && column >= 0 && isOrdered(outputs.get(column).type());
    values = new double[single ? block.size() : 0];
    Arrays.fill(values, Double.NaN);
  }

  private static boolean isOrdered(DataType type) {
    return type.isNumeric() || type.storage() == DataType.Storage.LONG;
  }

  /** A receiver that shows it each row, and passes that on. */
  VgGenerator.Receiver before(VgGenerator.Receiver receiver) {
    return !single
        ? receiver
        : (identity, row) -> {
          see(row);
          receiver.accept(identity, row);
        };
  }

  /** The same variable may be drawn for many rows, so only another value counts as a second. */
  private void see(Bundle row) {
    ColumnVector drawn = row.column(column);
    int[] worlds = row.worlds().numbers();
    for (int i = 0; single && i < row.size(); i++) {
      double value = drawn.isNull(i) ? Double.NaN : number(drawn, i);
      int place = worlds[i] - firstWorld;
      if (Double.isNaN(values[place])) {
        values[place] = value;
      } else {
        single = value == values[place] || Double.isNaN(value);
      }
    }
  }

  private static double number(ColumnVector vector, int position) {
    return vector.type().storage() == DataType.Storage.DOUBLE
        ? vector.getDouble(position)
        : vector.type().storage() == DataType.Storage.LONG
            ? (double) vector.getLong(position)
            : ((BigDecimal) vector.getObject(position)).doubleValue();
  }

  /** The value in each of the block's worlds, NULL where it was not drawn. */
  Optional<ColumnVector> values() {
    if (!single) {
      return Optional.empty();
    }
    ColumnVector vector = new ColumnVector(DataType.DOUBLE).reset(values.length);
    System.arraycopy(values, 0, vector.doubles(), 0, values.length);
    for (int i = 0; i < values.length; i++) {
      if (Double.isNaN(values[i])) {
        vector.setNull(i);
      }
    }
    return Optional.of(vector);
  }
}
