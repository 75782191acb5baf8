package org.ulamdb.estimate;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.BoxedValues;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.RowWriter;

/** A buffer of one thread's output rows, so that the writer is called for many at a time. */
public final class RowBatch {
  private static final int CAPACITY = 1024;

  private final RowWriter out;
  private final ColumnVector[] columns;
  private int size;

  public RowBatch(List<ColumnSchema> fields, RowWriter out) {
    this.out = out;
    columns =
        fields.stream()
            .map(field -> new ColumnVector(field.type()).reset(CAPACITY))
            .toArray(ColumnVector[]::new);
  }

  /** Adds a row, and returns the position at which to fill each {@link #column}. */
  public int addRow() {
    if (size == CAPACITY) {
      flush();
    }
    return size++;
  }

  /** Adds a row of boxed values, given in two parts. */
  public void addRow(
      List<? extends @Nullable Object> first, List<? extends @Nullable Object> rest) {
    int position = addRow();
    int column = 0;
    for (Object value : first) {
      BoxedValues.set(columns[column++], position, value);
    }
    for (Object value : rest) {
      BoxedValues.set(columns[column++], position, value);
    }
  }

  public ColumnVector column(int index) {
    return columns[index];
  }

  public void flush() {
    if (size > 0) {
      out.write(columns, size);
      size = 0;
      for (ColumnVector column : columns) {
        column.reset(CAPACITY);
      }
    }
  }
}
