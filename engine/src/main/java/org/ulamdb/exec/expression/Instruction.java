package org.ulamdb.exec.expression;

/** One step of a {@link VectorProgram}: an evaluator, the registers it reads, and its result's. */
public sealed class Instruction permits DrawInstruction {
  final int register;
  final int evaluator;
  final int[] operands;

  /** Whether it depends on literals alone, so that its first value serves for all rows. */
  final boolean invariant;

  public Instruction(int register, int evaluator, int[] operands, boolean invariant) {
    this.register = register;
    this.evaluator = evaluator;
    this.operands = operands;
    this.invariant = invariant;
  }

  /** The registers that it reads. The array must not be changed. */
  public final int[] operands() {
    return operands;
  }
}
