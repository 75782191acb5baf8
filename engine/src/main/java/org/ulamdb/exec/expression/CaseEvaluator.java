package org.ulamdb.exec.expression;

import java.util.List;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.SelectionVector;
import org.ulamdb.spi.UlamException;

/**
 * A lazy CASE. It evaluates each condition in the worlds that no earlier one has decided, and each
 * result in the worlds that chose it. If all of them are cheap, it evaluates them in all worlds and
 * blends the results, which saves picking the worlds out. Should that fail, it is lazy from then
 * on.
 */
final class CaseEvaluator implements InstructionEvaluator {
  private static final int MOST_CHEAP_INSTRUCTIONS = 6;

  private final LazyBranch[] conditions;
  private final LazyBranch[] results;
  private final LazyBranch otherwise;
  private final ColumnVector result;
  private final ColumnVector filled;
  private boolean blends;
  private final SelectionVector taken = new SelectionVector();
  private SelectionVector open = new SelectionVector();
  private SelectionVector spare = new SelectionVector();

  CaseEvaluator(
      DataType type,
      List<VectorProgram> conditions,
      List<VectorProgram> results,
      VectorProgram otherwise,
      boolean blends) {
    this.blends = blends;
    this.conditions = LazyBranch.of(conditions);
    this.results = LazyBranch.of(results);
    this.otherwise = new LazyBranch(otherwise);
    result = new ColumnVector(type);
    filled = new ColumnVector(type);
  }

  /** Whether it pays to evaluate a part of a CASE in all worlds. */
  static boolean isCheap(VectorProgram part, boolean canFail) {
    if (part.inputs.length == 0) {
      return part.resultTypes().get(0).storage() != DataType.Storage.OBJECT;
    }
    return part.types.stream().allMatch(type -> type.storage() != DataType.Storage.OBJECT)
        && ((part.instructions.length <= 1 && !canFail)
            || (part.instructions.length <= MOST_CHEAP_INSTRUCTIONS && part.isCheap()));
  }

  @Override
  public void evaluate(Instruction instruction, Bundle operands, RegisterMachine machine) {
    machine.refer(instruction.register, valueOf(operands));
  }

  private boolean tryToBlend(Bundle row) {
    try {
      return blend(row);
    } catch (UlamException failure) {
      if (failure.kind() != UlamException.Kind.INVALID_DATA) {
        throw failure;
      }
      // The world in which it failed may not reach that branch.
      blends = false;
      return false;
    }
  }

  /** Blends from the last branch to the first, unless a condition is constant or has a NULL. */
  private boolean blend(Bundle row) {
    int count = row.size();
    result.reset(count).setRange(0, otherwise.evaluate(row), 0, count);
    for (int i = conditions.length - 1; i >= 0; i--) {
      ColumnVector condition = conditions[i].evaluate(row);
      if (condition.isConstant() || condition.hasNulls()) {
        return false;
      }
      ColumnVector values = results[i].evaluate(row);
      if (values.isConstant()) {
        filled.reset(count).setRange(0, values, 0, count);
        values = filled;
      }
      if (values.hasNulls()) {
        blend(condition.longs(), values.nulls(), result.writeNulls(), count);
      } else if (result.hasNulls()) {
        clear(condition.longs(), result.nulls(), count);
      }
      if (result.type().storage() == DataType.Storage.LONG) {
        blend(condition.longs(), values.longs(), result.longs(), count);
      } else {
        blend(condition.longs(), values.doubles(), result.doubles(), count);
      }
    }
    return true;
  }

  private static void blend(long[] flags, boolean[] nulls, boolean[] out, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = flags[i] != 0 ? nulls[i] : out[i];
    }
  }

  private static void clear(long[] flags, boolean[] nulls, int count) {
    for (int i = 0; i < count; i++) {
      nulls[i] &= flags[i] == 0;
    }
  }

  private static void blend(long[] flags, long[] values, long[] out, int count) {
    for (int i = 0; i < count; i++) {
      out[i] ^= (out[i] ^ values[i]) & -flags[i];
    }
  }

  private static void blend(long[] flags, double[] values, double[] out, int count) {
    for (int i = 0; i < count; i++) {
      long old = Double.doubleToRawLongBits(out[i]);
      out[i] =
          Double.longBitsToDouble(
              old ^ ((old ^ Double.doubleToRawLongBits(values[i])) & -flags[i]));
    }
  }

  private ColumnVector valueOf(Bundle row) {
    if (blends && !conditions[0].evaluate(row).isConstant() && tryToBlend(row)) {
      return result;
    }
    result.reset(row.size());
    open.selectAll(row.size());
    for (int i = 0; i < conditions.length; i++) {
      ColumnVector condition = conditions[i].evaluate(row, open);
      taken.selectTrue(condition, open.size());
      if (taken.size() == open.size()) {
        return finish(results[i], row);
      }
      if (taken.size() > 0) {
        taken.translate(open);
        taken.scatter(results[i].evaluate(row, taken), result);
        close(condition);
      }
    }
    return finish(otherwise, row);
  }

  private void close(ColumnVector condition) {
    SelectionVector rest = spare;
    rest.selectNullOr(false, condition, open.size());
    rest.translate(open);
    spare = open;
    open = rest;
  }

  private ColumnVector finish(LazyBranch last, Bundle row) {
    ColumnVector values = last.evaluate(row, open);
    if (open.size() == row.size()) {
      return values;
    }
    open.scatter(values, result);
    return result;
  }
}
