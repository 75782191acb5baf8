package org.ulamdb.exec;

import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.Vector;
import org.ulamdb.function.Kernel;

/** Applies a scalar function's kernel, and only once if all its arguments are constants. */
public final class CallEvaluator implements Evaluator {
  private final Kernel kernel;

  public CallEvaluator(Kernel kernel) {
    this.kernel = kernel;
  }

  @Override
  public void evaluate(Instruction instruction, Bundle operands, RegisterMachine machine) {
    Vector[] arguments = operands.columns();
    boolean constant = Vector.allConstant(arguments);
    Vector result = machine.buffer(instruction.register);
    kernel.apply(arguments, constant ? 1 : operands.size(), result);
    if (constant) {
      result.markConstant();
    }
  }
}
