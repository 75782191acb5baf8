package org.ulamdb.lineage;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.Vector;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.exec.Evaluator;
import org.ulamdb.exec.Instruction;
import org.ulamdb.exec.RegisterMachine;

/**
 * Predicated execution of an instruction that can fail: its last operand is a guard, and the others
 * are made NULL where that is not true. Unlike a branch, this lets a term's parts be shared and
 * computed in any order.
 */
final class GuardedEvaluator implements Evaluator {
  private final Evaluator unguarded;
  private final BitSet exempt;
  private final @Nullable Vector[] buffers;
  private final Bundle masked;

  /** Takes the number of operands before the guard, and those of them that stay as they are. */
  GuardedEvaluator(Evaluator unguarded, int arity, BitSet exempt) {
    this.unguarded = unguarded;
    this.exempt = exempt;
    buffers = new Vector[arity];
    masked = new Bundle(new Worlds(), new Vector[arity]);
  }

  @Override
  public void evaluate(Instruction instruction, Bundle operands, RegisterMachine machine) {
    masked.setWorlds(operands.worlds());
    for (int i = 0; i < buffers.length; i++) {
      masked.setColumn(i, exempt.get(i) ? operands.column(i) : mask(operands, i));
    }
    unguarded.evaluate(instruction, masked, machine);
  }

  private Vector mask(Bundle operands, int operand) {
    Vector value = operands.column(operand);
    Vector copy = buffers[operand];
    if (copy == null || !copy.type().equals(value.type())) {
      copy = new Vector(value.type());
      buffers[operand] = copy;
    }
    int count = operands.size();
    copy.reset(count).setRange(0, value, 0, count);
    Vector guard = operands.column(buffers.length);
    for (int i = 0; i < count; i++) {
      if (!Connectives.isTrue(guard, i)) {
        copy.setNull(i);
      }
    }
    return copy;
  }
}
