package org.ulamdb.cli.format;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.DataType;
import org.ulamdb.estimate.FrequencyTableForm;
import org.ulamdb.estimate.HistogramForm;
import org.ulamdb.session.EstimateMetadata;
import org.ulamdb.session.StatementResult;

/**
 * Aligned columns for people to read, with bars for shares and estimates rounded to their errors.
 */
public final class TableFormat {
  // These are known by name, so that a query over a SUMMARY is rounded like the SUMMARY.
  private static final Set<String> IN_INTERVAL = Set.of("mean", "value", "ci_low", "ci_high");
  private static final Set<String> BESIDE_INTERVAL =
      Set.of("stddev", "min", "p05", "p50", "p95", "p99", "max", "shortfall");
  private static final List<String> SHORTFALL =
      List.of("shortfall", "shortfall_low", "shortfall_high");
  private static final Set<String> ERRORS =
      Set.of("stderr", "threshold_stderr", "tail_probability_stderr");

  private final List<ColumnSchema> fields;
  private final List<String> names;
  private final List<ResultRow> rows;

  private TableFormat(List<ColumnSchema> fields, List<ResultRow> rows) {
    this.fields = fields;
    this.rows = rows;
    names = fields.stream().map(ColumnSchema::name).toList();
  }

  public static String text(StatementResult result, int width) {
    HeadAndTail<ResultRow> ends = new HeadAndTail<>();
    while (result.next()) {
      ends.add(ResultRow.of(result));
    }
    TableFormat table = new TableFormat(result.fields(), ends.rows());
    TextGrid grid = new TextGrid(table.columns(), width);
    int share = result.estimate().map(TableFormat::shareColumn).orElse(-1);
    if (share >= 0) {
      grid = grid.withBars(table.rows.stream().map(row -> row.number(share)).toList());
    }
    return grid.text(ends.gap()) + ends.note("the csv format prints them all");
  }

  /** The place of the column frac, or -1 if the form has none. */
  private static int shareColumn(EstimateMetadata estimate) {
    if (estimate.form() instanceof HistogramForm) {
      return estimate.layout().keys().size() + 2;
    }
    return estimate.form() instanceof FrequencyTableForm ? estimate.layout().fields().size() : -1;
  }

  /** Any values, with doubles rounded alike. */
  public static GridColumn column(ColumnSchema field, List<@Nullable Object> values) {
    NumberRounding digits =
        new NumberRounding(
            values.stream().filter(Double.class::isInstance).map(Double.class::cast).toList());
    List<String> cells =
        values.stream()
            .map(
                value ->
                    value instanceof Double number ? digits.format(number) : ValueText.text(value))
            .toList();
    return field.type().isNumeric()
        ? GridColumn.ofNumbers(field.name(), cells)
        : GridColumn.ofText(field.name(), cells);
  }

  private List<GridColumn> columns() {
    List<GridColumn> columns = new ArrayList<>();
    for (int i = 0; i < fields.size(); i++) {
      int index = i;
      columns.add(
          isFigure(index)
              ? GridColumn.ofNumbers(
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
        && fields.get(index).type().equals(DataType.DOUBLE)
        && (IN_INTERVAL.contains(name)
            || BESIDE_INTERVAL.contains(name)
            || SHORTFALL.contains(name)
            || ERRORS.contains(name)
            || hasOwnError(name));
  }

  private boolean hasOwnError(String name) {
    return ERRORS.contains(name + "_stderr") && names.contains(name + "_stderr");
  }

  private String figure(ResultRow row, int index) {
    if (!(row.get(index) instanceof Double value)) {
      return Objects.toString(row.get(index), "NULL");
    }
    String name = names.get(index);
    if (ERRORS.contains(name)) {
      return ErrorRounding.ofError(value);
    }
    if (hasOwnError(name)) {
      return new ErrorRounding(2 * row.number(names.indexOf(name + "_stderr"))).ofOther(value);
    }
    if (SHORTFALL.contains(name) && names.containsAll(SHORTFALL)) {
      double width =
          row.number(names.indexOf("shortfall_high")) - row.number(names.indexOf("shortfall_low"));
      return new ErrorRounding(width / 2).ofOther(value);
    }
    double low = row.number(names.indexOf("ci_low"));
    double high = row.number(names.indexOf("ci_high"));
    ErrorRounding precision = new ErrorRounding((high - low) / 2);
    // A query may have put the mean in other units than its interval.
    return IN_INTERVAL.contains(name) && value >= low && value <= high
        ? precision.ofEstimate(value)
        : precision.ofOther(value);
  }
}
