package org.ulamdb.lineage;

import java.util.Arrays;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.function.FunctionProperties.Nulls;
import org.ulamdb.function.OperatorKind;

/** The kernels of AND, OR, IF and TOTAL. Unlike the executor's they get all operands computed. */
final class ConnectiveKernels {
  static final TermOperation AND =
      TermOperation.connective(
          OperatorKind.AND,
          Nulls.ONLY_IF_ANY,
          DataType.BOOLEAN,
          () -> (operands, count, result) -> logic(0, operands, count, result));
  static final TermOperation OR =
      TermOperation.connective(
          OperatorKind.OR,
          Nulls.ONLY_IF_ANY,
          DataType.BOOLEAN,
          () -> (operands, count, result) -> logic(1, operands, count, result));
  static final TermOperation TOTAL =
      TermOperation.connective(
          OperatorKind.TOTAL, Nulls.NEVER, DataType.DOUBLE, () -> ConnectiveKernels::total);

  private ConnectiveKernels() {}

  /** Three-valued: an operand with the deciding value settles it, and otherwise a NULL does. */
  private static void logic(
      long deciding, ColumnVector[] operands, int count, ColumnVector result) {
    long[] out = result.reset(count).longs();
    Arrays.fill(out, 0, count, 1 - deciding);
    for (ColumnVector operand : operands) {
      long[] values = operand.longs();
      if (operand.hasNulls() || operand.isConstant()) {
        for (int i = 0; i < count; i++) {
          out[i] = !operand.isNull(i) && operand.getLong(i) == deciding ? deciding : out[i];
        }
      } else if (deciding == 0) {
        for (int i = 0; i < count; i++) {
          out[i] &= values[i];
        }
      } else {
        for (int i = 0; i < count; i++) {
          out[i] |= values[i];
        }
      }
    }
    for (ColumnVector operand : operands) {
      for (int i = 0; operand.hasNulls() && i < count; i++) {
        if (operand.isNull(i) && out[i] != deciding) {
          result.setNull(i);
        }
      }
    }
  }

  static void choose(ColumnVector[] operands, int count, ColumnVector result) {
    ColumnVector condition = operands[0];
    ColumnVector then = operands[1];
    ColumnVector otherwise = operands[2];
    result.reset(count);
    if (result.type().storage() != DataType.Storage.DOUBLE
        || condition.hasNulls()
        || condition.isConstant()) {
      for (int i = 0; i < count; i++) {
        result.set(i, isTrue(condition, i) ? then : otherwise, i);
      }
      return;
    }
    long[] chosen = condition.longs();
    select(chosen, then, otherwise, result.doubles(), count);
    for (int i = 0; (then.hasNulls() || otherwise.hasNulls()) && i < count; i++) {
      if ((chosen[i] != 0 ? then : otherwise).isNull(i)) {
        result.setNull(i);
      }
    }
  }

  /** Selects by bits, as a branch on a random condition cannot be predicted. */
  private static void select(
      long[] chosen, ColumnVector then, ColumnVector otherwise, double[] out, int count) {
    double[] first = then.doubles();
    double[] second = otherwise.doubles();
    int firstMask = then.isConstant() ? 0 : -1;
    int secondMask = otherwise.isConstant() ? 0 : -1;
    for (int i = 0; i < count; i++) {
      long ifTrue = Double.doubleToRawLongBits(first[i & firstMask]);
      long ifFalse = Double.doubleToRawLongBits(second[i & secondMask]);
      out[i] = Double.longBitsToDouble(ifFalse ^ ((ifTrue ^ ifFalse) & -chosen[i]));
    }
  }

  private static void total(ColumnVector[] operands, int count, ColumnVector result) {
    double[] sums = result.reset(count).doubles();
    Arrays.fill(sums, 0, count, 0);
    for (ColumnVector operand : operands) {
      for (int i = 0; i < count; i++) {
        sums[i] += operand.isNull(i) ? 0 : operand.getDouble(i);
      }
    }
  }

  static boolean isTrue(ColumnVector condition, int position) {
    return !condition.isNull(position) && condition.getLong(position) != 0;
  }
}
