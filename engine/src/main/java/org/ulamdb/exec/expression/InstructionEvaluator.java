package org.ulamdb.exec.expression;

import org.ulamdb.bundle.Bundle;

/** Carries out instructions of one kind, with the buffers for one thread. */
@FunctionalInterface
public interface InstructionEvaluator {
  /**
   * Writes an instruction's result to the machine.
   *
   * @param operands the values of the instruction's operands, over the worlds being computed
   */
  void evaluate(Instruction instruction, Bundle operands, RegisterMachine machine);
}
