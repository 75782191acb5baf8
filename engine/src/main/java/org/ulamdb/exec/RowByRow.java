package org.ulamdb.exec;

/** An operator whose cardinality, for the purpose of estimates, is that of its one input. */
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
