package org.ulamdb.exec;

import org.ulamdb.exec.runtime.Operator;

/** An operator whose cardinality, for the purpose of estimates, is that of its one input. */
public interface RowPreservingOperator extends Operator {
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
