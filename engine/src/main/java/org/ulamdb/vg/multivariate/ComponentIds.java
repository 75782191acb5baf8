package org.ulamdb.vg.multivariate;

import java.util.Arrays;
import java.util.List;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.ValueOrder;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.random.RandomNumberSource;
import org.ulamdb.random.StreamKeys;
import org.ulamdb.vg.CanonicalOrder;
import org.ulamdb.vg.ParameterErrors;
import org.ulamdb.vg.ParameterTable;
import org.ulamdb.vg.RowKeys;
import org.ulamdb.vg.VgGenerator;

/**
 * The ids that label the components of a multivariate draw, one for each output row: distinct,
 * sorted and never NULL.
 */
final class ComponentIds {
  private final ColumnVector values;
  private final long[] identities;

  private ComponentIds(ColumnVector column, int[] order, int count) {
    values = CanonicalOrder.gather(column, order, count);
    identities = new long[count];
    Arrays.setAll(identities, i -> RowKeys.combine(0, values, i));
  }

  /** The ids in a table's first column, which may have each only once. */
  static ComponentIds unique(String function, ParameterTable table, int[] order) {
    ColumnVector column = table.column(0);
    requireNoNull(function, column, order);
    for (int i = 1; i < order.length; i++) {
      if (ValueOrder.compare(column, order[i - 1], column, order[i]) == 0) {
        String id = ParameterErrors.value(column, order[i]);
        throw ParameterErrors.of(function, "each id must have one row, but " + id + " has several");
      }
    }
    return new ComponentIds(column, order, order.length);
  }

  /** The ids that occur in either of a table's first two columns. */
  static ComponentIds ofPairs(String function, ParameterTable pairs) {
    int rows = pairs.rows();
    ColumnVector both = new ColumnVector(pairs.column(0).type()).reset(2 * rows);
    for (int row = 0; row < rows; row++) {
      both.set(row, pairs.column(0), row);
      both.set(rows + row, pairs.column(1), row);
    }
    int[] order = CanonicalOrder.of(new ParameterTable(List.of(both), 2 * rows));
    requireNoNull(function, both, order);
    int distinct = 1;
    for (int row : order) {
      if (ValueOrder.compare(both, row, both, order[distinct - 1]) != 0) {
        order[distinct++] = row;
      }
    }
    return new ComponentIds(both, order, distinct);
  }

  private static void requireNoNull(String function, ColumnVector column, int[] order) {
    if (column.isNull(order[order.length - 1])) {
      throw ParameterErrors.of(function, "an id must not be NULL");
    }
  }

  int size() {
    return identities.length;
  }

  /** A hash of an id. Keying its draws by this keeps them when other ids come and go. */
  long identity(int index) {
    return identities[index];
  }

  boolean isSame(ComponentIds other) {
    return Arrays.equals(identities, other.identities);
  }

  /** The index of a value, or −1 if it is no id. */
  int indexOf(ColumnVector column, int row) {
    int low = 0;
    int high = size() - 1;
    while (low <= high) {
      int middle = (low + high) >>> 1;
      int order = ValueOrder.compare(values, middle, column, row);
      if (order == 0) {
        return middle;
      }
      if (order < 0) {
        low = middle + 1;
      } else {
        high = middle - 1;
      }
    }
    return -1;
  }

  String describe(int index) {
    return ParameterErrors.value(values, index);
  }

  /** Passes on a row whose value is filled in, under an id. */
  void emit(int index, Bundle row, VgGenerator.Receiver receiver) {
    row.column(0).setConstant(values, index);
    receiver.accept(identities[index], row);
  }

  /** Gives each id a NULL. */
  void emitNulls(Bundle row, VgGenerator.Receiver receiver) {
    row.column(1).resetConstant().setNull(0);
    for (int i = 0; i < size(); i++) {
      emit(i, row, receiver);
    }
  }

  /** A reusable row of an id and a value. */
  static Bundle newRow(DataType id, DataType value) {
    return new Bundle(
        new Worlds(), new ColumnVector[] {new ColumnVector(id), new ColumnVector(value)});
  }

  /** The key of an id's stream. The ids of a call are the coordinates of one point. */
  long key(int id, long callKey, RandomNumberSource source) {
    return source.coordinateKey(StreamKeys.combine(callKey, identity(id)), callKey, id);
  }
}
