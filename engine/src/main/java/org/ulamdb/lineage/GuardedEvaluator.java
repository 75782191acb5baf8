package org.ulamdb.lineage;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.exec.expression.Instruction;
import org.ulamdb.exec.expression.InstructionEvaluator;
import org.ulamdb.exec.expression.RegisterMachine;

/**
 * Predicated execution of an instruction that can fail: its last operand is a guard, and the others
 * are made NULL where that is not true. Unlike a branch, this lets a term's parts be shared and
 * computed in any order.
 */
final class GuardedEvaluator implements InstructionEvaluator {
  private final InstructionEvaluator unguarded;
  private final BitSet exempt;
  private final @Nullable ColumnVector[] buffers;
  private final Bundle masked;

  /** Takes the number of operands before the guard, and those of them that stay as they are. */
  GuardedEvaluator(InstructionEvaluator unguarded, int arity, BitSet exempt) {
    this.unguarded = unguarded;
    this.exempt = exempt;
    buffers = new ColumnVector[arity];
    masked = new Bundle(new Worlds(), new ColumnVector[arity]);
  }

  @Override
  public void evaluate(Instruction instruction, Bundle operands, RegisterMachine machine) {
    masked.setWorlds(operands.worlds());
    for (int i = 0; i < buffers.length; i++) {
      masked.setColumn(i, exempt.get(i) ? operands.column(i) : mask(operands, i));
    }
    unguarded.evaluate(instruction, masked, machine);
  }

  private ColumnVector mask(Bundle operands, int operand) {
    ColumnVector value = operands.column(operand);
    ColumnVector copy = buffers[operand];
    if (copy == null || !copy.type().equals(value.type())) {
      copy = new ColumnVector(value.type());
      buffers[operand] = copy;
    }
    int count = operands.size();
    copy.reset(count).setRange(0, value, 0, count);
    ColumnVector guard = operands.column(buffers.length);
    for (int i = 0; i < count; i++) {
      if (!ConnectiveKernels.isTrue(guard, i)) {
        copy.setNull(i);
      }
    }
    return copy;
  }
}
