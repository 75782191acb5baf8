package org.ulamdb.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.Field;
import org.ulamdb.bundle.Type;
import org.ulamdb.inference.FrequencyTableForm;
import org.ulamdb.inference.HistogramForm;
import org.ulamdb.session.Estimate;
import org.ulamdb.session.Result;

/**
 * Aligned columns for people to read, with bars for shares and estimates rounded to their errors.
 */
final class TableFormat {
  // These are known by name, so that a query over a SUMMARY is rounded like the SUMMARY.
  private static final Set<String> IN_INTERVAL = Set.of("mean", "value", "ci_low", "ci_high");
  private static final Set<String> BESIDE_INTERVAL =
      Set.of("stddev", "min", "p05", "p50", "p95", "p99", "max", "shortfall");
  private static final List<String> SHORTFALL =
      List.of("shortfall", "shortfall_low", "shortfall_high");
  private static final Set<String> ERRORS =
      Set.of("stderr", "threshold_stderr", "tail_probability_stderr");

  private final List<Field> fields;
  private final List<String> names;
  private final List<Row> rows;

  private TableFormat(List<Field> fields, List<Row> rows) {
    this.fields = fields;
    this.rows = rows;
    names = fields.stream().map(Field::name).toList();
  }

  static String text(Result result, int width) {
    Ends<Row> ends = new Ends<>();
    while (result.next()) {
      ends.add(Row.of(result));
    }
    TableFormat table = new TableFormat(result.fields(), ends.rows());
    Grid grid = new Grid(table.columns(), width);
    int share = result.estimate().map(TableFormat::shareColumn).orElse(-1);
    if (share >= 0) {
      grid = grid.withBars(table.rows.stream().map(row -> row.number(share)).toList());
    }
    return grid.text(ends.gap()) + ends.note("the csv format prints them all");
  }

  /** The place of the column frac, or -1 if the form has none. */
  private static int shareColumn(Estimate estimate) {
    if (estimate.form() instanceof HistogramForm) {
      return estimate.layout().keys().size() + 2;
    }
    return estimate.form() instanceof FrequencyTableForm ? estimate.layout().fields().size() : -1;
  }

  /** Any values, with doubles rounded alike. */
  static Column column(Field field, List<@Nullable Object> values) {
    Digits digits =
        new Digits(
            values.stream().filter(Double.class::isInstance).map(Double.class::cast).toList());
    List<String> cells =
        values.stream()
            .map(
                value ->
                    value instanceof Double number ? digits.format(number) : Values.text(value))
            .toList();
    return field.type().isNumeric()
        ? Column.ofNumbers(field.name(), cells)
        : Column.ofText(field.name(), cells);
  }

  private List<Column> columns() {
    List<Column> columns = new ArrayList<>();
    for (int i = 0; i < fields.size(); i++) {
      int index = i;
      columns.add(
          isFigure(index)
              ? Column.ofNumbers(
                  names.get(i), rows.stream().map(row -> figure(row, index)).toList())
              : column(
                  fields.get(i),
                  rows.stream().<@Nullable Object>map(row -> row.get(index)).toList()));
    }
    return columns;
  }

  private boolean isFigure(int index) {
    String name = names.get(index);
    return names.containsAll(List.of("ci_low", "ci_high"))
        && index > names.indexOf("measure")
        && fields.get(index).type().equals(Type.DOUBLE)
        && (IN_INTERVAL.contains(name)
            || BESIDE_INTERVAL.contains(name)
            || SHORTFALL.contains(name)
            || ERRORS.contains(name)
            || hasOwnError(name));
  }

  private boolean hasOwnError(String name) {
    return ERRORS.contains(name + "_stderr") && names.contains(name + "_stderr");
  }

  private String figure(Row row, int index) {
    if (!(row.get(index) instanceof Double value)) {
      return Objects.toString(row.get(index), "NULL");
    }
    String name = names.get(index);
    if (ERRORS.contains(name)) {
      return Precision.ofError(value);
    }
    if (hasOwnError(name)) {
      return new Precision(2 * row.number(names.indexOf(name + "_stderr"))).ofOther(value);
    }
    if (SHORTFALL.contains(name) && names.containsAll(SHORTFALL)) {
      double width =
          row.number(names.indexOf("shortfall_high")) - row.number(names.indexOf("shortfall_low"));
      return new Precision(width / 2).ofOther(value);
    }
    double low = row.number(names.indexOf("ci_low"));
    double high = row.number(names.indexOf("ci_high"));
    Precision precision = new Precision((high - low) / 2);
    // A query may have put the mean in other units than its interval.
    return IN_INTERVAL.contains(name) && value >= low && value <= high
        ? precision.ofEstimate(value)
        : precision.ofOther(value);
  }
}
