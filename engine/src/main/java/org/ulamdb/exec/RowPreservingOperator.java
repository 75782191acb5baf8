package org.ulamdb.exec;

/** An operator whose cardinality, for the purpose of estimates, is that of its one input. */
public interface RowPreservingOperator extends SingleInputOperator {
  @Override
  default double estimatedRows() {
    return input().estimatedRows();
  }

  @Override
  default boolean hasFixedRows() {
    return input().hasFixedRows();
  }
}
