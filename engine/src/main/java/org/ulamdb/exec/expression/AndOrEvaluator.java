package org.ulamdb.exec.expression;

import java.util.Arrays;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.SelectionVector;

/**
 * A short-circuit AND or OR of two operands, in three-valued logic. The decisive value is false for
 * AND and true for OR, and a world is open while the left side has not given it.
 */
final class AndOrEvaluator implements InstructionEvaluator {
  /**
   * Selecting worlds costs more than a wasted comparison until at most one in this many is open.
   */
  private static final int SELECTIVE = 8;

  private final LazyBranch right;
  private final boolean rightCanFail;
  private final boolean decisive;
  private final SelectionVector open = new SelectionVector();
  private final ColumnVector result = new ColumnVector(DataType.BOOLEAN);

  /** The left side is the instruction's first operand. */
  AndOrEvaluator(VectorProgram right, boolean rightCanFail, boolean decisive) {
    this.right = new LazyBranch(right);
    this.rightCanFail = rightCanFail;
    this.decisive = decisive;
  }

  @Override
  public void evaluate(Instruction instruction, Bundle operands, RegisterMachine machine) {
    machine.refer(instruction.register, valueOf(operands));
  }

  private ColumnVector valueOf(Bundle row) {
    int count = row.size();
    ColumnVector first = row.column(0);
    if (first.isConstant() && !first.isNull(0)) {
      return decides(first, 0) ? first : right.evaluate(row);
    }
    if (!rightCanFail && !first.hasNulls() && countOpen(first.longs(), count) * SELECTIVE > count) {
      ColumnVector second = right.evaluate(row);
      if (!second.hasNulls()) {
        return combineAll(first, second, count);
      }
      open.selectAll(count);
      return combineOpen(first, second, count);
    }
    open.selectNullOr(!decisive, first, count);
    return open.size() == 0 ? first : combineOpen(first, right.evaluate(row, open), count);
  }

  private long countOpen(long[] flags, int count) {
    long trues = 0;
    for (int i = 0; i < count; i++) {
      trues += flags[i];
    }
    return decisive ? count - trues : trues;
  }

  private ColumnVector combineAll(ColumnVector first, ColumnVector second, int count) {
    if (second.isConstant()) {
      return decides(second, 0) ? second : first;
    }
    long[] a = first.longs();
    long[] b = second.longs();
    long[] both = result.reset(count).longs();
    // De Morgan's law makes OR an AND of complements.
    long flip = decisive ? 1 : 0;
    for (int i = 0; i < count; i++) {
      both[i] = ((a[i] ^ flip) & (b[i] ^ flip)) ^ flip;
    }
    return result;
  }

  private ColumnVector combineOpen(ColumnVector first, ColumnVector second, int count) {
    if (first.isConstant() && second.isConstant()) {
      return decides(second, 0) ? second : first;
    }
    long[] both = result.reset(count).longs();
    Arrays.fill(both, 0, count, decisive ? 1 : 0);
    if (!first.hasNulls() && !second.hasNulls()) {
      open.scatter(second, result);
      return result;
    }
    for (int i = 0; i < open.size(); i++) {
      int position = open.get(i);
      if (!decides(first, position) && !decides(second, i)) {
        both[position] = decisive ? 0 : 1;
        if (first.isNull(position) || second.isNull(i)) {
          result.setNull(position);
        }
      }
    }
    return result;
  }

  private boolean decides(ColumnVector operand, int position) {
    return !operand.isNull(position) && (operand.getLong(position) != 0) == decisive;
  }
}
