package org.ulamdb.exec.expression;

import java.util.List;
import java.util.stream.Stream;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.SelectionVector;

/**
 * A lazy CASE. It evaluates each condition in the worlds that no earlier one has decided, and each
 * result in the worlds that chose it. If all of them are cheap and cannot fail, it evaluates them
 * in all worlds and blends the results, which saves picking the worlds out.
 */
final class CaseEvaluator implements InstructionEvaluator {
  private final LazyBranch[] conditions;
  private final LazyBranch[] results;
  private final LazyBranch otherwise;
  private final ColumnVector result;
  private final ColumnVector filled;
  private final boolean blends;
  private final SelectionVector taken = new SelectionVector();
  private SelectionVector open = new SelectionVector();
  private SelectionVector spare = new SelectionVector();

  CaseEvaluator(
      DataType type,
      List<VectorProgram> conditions,
      List<VectorProgram> results,
      VectorProgram otherwise,
      boolean canFail) {
    blends =
        !canFail
            && Stream.of(conditions, results, List.of(otherwise))
                .flatMap(List::stream)
                .allMatch(CaseEvaluator::isCheap);
    this.conditions = LazyBranch.of(conditions);
    this.results = LazyBranch.of(results);
    this.otherwise = new LazyBranch(otherwise);
    result = new ColumnVector(type);
    filled = new ColumnVector(type);
  }

  private static boolean isCheap(VectorProgram program) {
    return program.instructions.length <= 1
        && program.types.stream().allMatch(type -> type.storage() != DataType.Storage.OBJECT);
  }

  @Override
  public void evaluate(Instruction instruction, Bundle operands, RegisterMachine machine) {
    machine.refer(instruction.register, valueOf(operands));
  }

  /** Blends from the last branch to the first, unless it meets a NULL. */
  private boolean blend(Bundle row) {
    int count = row.size();
    result.reset(count).setRange(0, otherwise.evaluate(row), 0, count);
    for (int i = conditions.length - 1; i >= 0; i--) {
      ColumnVector condition = conditions[i].evaluate(row);
      ColumnVector values = results[i].evaluate(row);
      if (condition.isConstant()
          || condition.hasNulls()
          || values.hasNulls()
          || result.hasNulls()) {
        return false;
      }
      if (values.isConstant()) {
        filled.reset(count).setRange(0, values, 0, count);
        values = filled;
      }
      if (result.type().storage() == DataType.Storage.LONG) {
        blend(condition.longs(), values.longs(), result.longs(), count);
      } else {
        blend(condition.longs(), values.doubles(), result.doubles(), count);
      }
    }
    return true;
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
    if (blends && !conditions[0].evaluate(row).isConstant() && blend(row)) {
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
