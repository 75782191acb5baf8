package org.ulamdb.exec;

import org.ulamdb.exec.runtime.Operator;

/** An operator whose progress through a block is that of the one input that it streams. */
public interface SingleInputOperator extends Operator {
  Operator input();

  @Override
  default long scannedRows() {
    return input().scannedRows();
  }
}
