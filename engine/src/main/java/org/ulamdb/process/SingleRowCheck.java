package org.ulamdb.process;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.exec.expression.ExpressionCompiler;
import org.ulamdb.exec.expression.ScalarExpression;
import org.ulamdb.function.Casts;
import org.ulamdb.spi.UlamException;

/**
 * Words the failure of a formula that does not give exactly one row.
 *
 * @param subject the formula, as in "The STEP of the process walk"
 * @param inputs the names of its inputs. Those that start with $ are not shown.
 */
public record SingleRowCheck(String subject, List<String> inputs) {

  /** Adds a WHERE to a formula, given the formula's inputs. It must hold in every path. */
  public void require(
      ExpressionCompiler compiler, ScalarExpression condition, List<ScalarExpression> inputValues) {
    List<ScalarExpression> operands = new ArrayList<>(List.of(condition));
    operands.addAll(inputValues);
    compiler.check(
        operands,
        row -> {
          ColumnVector holds = row.column(0);
          for (int i = holds.isConstant() ? 0 : row.size() - 1; i >= 0; i--) {
            if (holds.isNull(i) || holds.getLong(i) == 0) {
              throw noRow(row, 1, i);
            }
          }
        });
  }

  /** Takes a row that has the inputs from a column on. */
  UlamException noRow(Bundle row, int firstInput, int position) {
    return failure(
        "no row",
        row,
        firstInput,
        position,
        "Add the rows that it looks for, or COALESCE a subquery.");
  }

  UlamException severalRows(Bundle row, int position) {
    return failure("several rows", row, 0, position, "Aggregate them, or add a condition.");
  }

  private UlamException failure(
      String what, Bundle row, int firstInput, int position, String wayForward) {
    String values =
        IntStream.range(0, inputs.size())
            .filter(i -> !inputs.get(i).startsWith("$"))
            .mapToObj(i -> inputs.get(i) + " = " + show(row.column(firstInput + i), position))
            .collect(joining(", "));
    return UlamException.invalidData(
        "%s must give one row, but gives %s%s. %s"
            .formatted(subject, what, values.isEmpty() ? "" : " for " + values, wayForward));
  }

  /** A value as a message shows it. */
  public static String show(ColumnVector value, int position) {
    if (value.isNull(position)) {
      return "NULL";
    }
    String text = Casts.text(value, position);
    return value.type().equals(DataType.VARCHAR) ? "'" + text + "'" : text;
  }
}
