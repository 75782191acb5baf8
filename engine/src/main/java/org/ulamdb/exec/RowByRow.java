package org.ulamdb.exec;

/** An operator that is taken to give a row for each row of its input. */
interface RowByRow extends Operator {
  Operator input();

  @Override
  default double estimatedRows() {
    return input().estimatedRows();
  }

  @Override
  default long scannedRows() {
    return input().scannedRows();
  }

  @Override
  default boolean hasFixedRows() {
    return input().hasFixedRows();
  }
}
