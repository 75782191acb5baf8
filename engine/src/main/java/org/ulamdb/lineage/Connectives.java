package org.ulamdb.lineage;

import java.util.Arrays;
import org.ulamdb.bundle.Type;
import org.ulamdb.bundle.Vector;
import org.ulamdb.function.FunctionProperties.Nulls;
import org.ulamdb.function.OperatorKind;

/** The kernels of AND, OR, IF and TOTAL. Unlike the executor's they get all operands computed. */
final class Connectives {
  static final Operation AND =
      Operation.connective(
          OperatorKind.AND,
          Nulls.ONLY_IF_ANY,
          Type.BOOLEAN,
          () -> (operands, count, result) -> logic(0, operands, count, result));
  static final Operation OR =
      Operation.connective(
          OperatorKind.OR,
          Nulls.ONLY_IF_ANY,
          Type.BOOLEAN,
          () -> (operands, count, result) -> logic(1, operands, count, result));
  static final Operation TOTAL =
      Operation.connective(OperatorKind.TOTAL, Nulls.NEVER, Type.DOUBLE, () -> Connectives::total);

  private Connectives() {}

  /** Three-valued: an operand with the deciding value settles it, and otherwise a NULL does. */
  private static void logic(long deciding, Vector[] operands, int count, Vector result) {
    long[] out = result.reset(count).longs();
    Arrays.fill(out, 0, count, 1 - deciding);
    for (Vector operand : operands) {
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
    for (Vector operand : operands) {
      for (int i = 0; operand.hasNulls() && i < count; i++) {
        if (operand.isNull(i) && out[i] != deciding) {
          result.setNull(i);
        }
      }
    }
  }

  static void choose(Vector[] operands, int count, Vector result) {
    Vector condition = operands[0];
    Vector then = operands[1];
    Vector otherwise = operands[2];
    result.reset(count);
    if (result.type().storage() != Type.Storage.DOUBLE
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
      long[] chosen, Vector then, Vector otherwise, double[] out, int count) {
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

  private static void total(Vector[] operands, int count, Vector result) {
    double[] sums = result.reset(count).doubles();
    Arrays.fill(sums, 0, count, 0);
    for (Vector operand : operands) {
      for (int i = 0; i < count; i++) {
        sums[i] += operand.isNull(i) ? 0 : operand.getDouble(i);
      }
    }
  }

  static boolean isTrue(Vector condition, int position) {
    return !condition.isNull(position) && condition.getLong(position) != 0;
  }
}
