package org.ulamdb.exec.expression;

import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.function.CheapKernel;
import org.ulamdb.function.ScalarKernel;

/** Applies a scalar function's kernel, and only once if all its arguments are constants. */
public final class CallEvaluator implements InstructionEvaluator {
  private final ScalarKernel kernel;

  public CallEvaluator(ScalarKernel kernel) {
    this.kernel = kernel;
  }

  boolean isCheap() {
    return kernel instanceof CheapKernel;
  }

  @Override
  public void evaluate(Instruction instruction, Bundle operands, RegisterMachine machine) {
    ColumnVector[] arguments = operands.columns();
    boolean constant = ColumnVector.allConstant(arguments);
    ColumnVector result = machine.buffer(instruction.register);
    kernel.apply(arguments, constant ? 1 : operands.size(), result);
    if (constant) {
      result.markConstant();
    }
  }
}
