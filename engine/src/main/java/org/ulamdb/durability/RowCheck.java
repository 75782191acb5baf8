package org.ulamdb.durability;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.stream.IntStream;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.Type;
import org.ulamdb.bundle.Vector;
import org.ulamdb.function.Casts;
import org.ulamdb.spi.UlamException;

/**
 * Words the failure of a formula that does not give exactly one row.
 *
 * @param subject the formula, as in "The STEP of the process walk"
 * @param inputs the names of its inputs. Those that start with $ are not shown.
 */
public record RowCheck(String subject, List<String> inputs) {

  UlamException noRow(Bundle row, int position) {
    return failure(
        "no row", row, position, "Add the rows that it looks for, or COALESCE a subquery.");
  }

  UlamException severalRows(Bundle row, int position) {
    return failure("several rows", row, position, "Aggregate them, or add a condition.");
  }

  private UlamException failure(String what, Bundle row, int position, String wayForward) {
    String values =
        IntStream.range(0, inputs.size())
            .filter(i -> !inputs.get(i).startsWith("$"))
            .mapToObj(i -> inputs.get(i) + " = " + show(row.column(i), position))
            .collect(joining(", "));
    return UlamException.invalidData(
        "%s must give one row, but gives %s%s. %s"
            .formatted(subject, what, values.isEmpty() ? "" : " for " + values, wayForward));
  }

  /** A value as a message shows it. */
  public static String show(Vector value, int position) {
    if (value.isNull(position)) {
      return "NULL";
    }
    String text = Casts.text(value, position);
    return value.type().equals(Type.VARCHAR) ? "'" + text + "'" : text;
  }
}
