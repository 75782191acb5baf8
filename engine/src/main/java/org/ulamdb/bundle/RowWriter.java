package org.ulamdb.bundle;

/** Takes ordinary rows out of the executor, in no order. Many threads may write at once. */
public interface RowWriter {
  /** Adds {@code count} rows: row i is position i of each vector, and a constant repeats. */
  void write(ColumnVector[] columns, int count);

  /** Forgets the rows written so far. */
  void clear();
}
