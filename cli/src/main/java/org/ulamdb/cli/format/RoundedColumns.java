package org.ulamdb.cli.format;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.DataType;

/**
 * Turns the rows of a result into columns of text, with estimates rounded to their errors. Figures
 * are known by their names, so that a query over a SUMMARY is rounded like the SUMMARY.
 */
public final class RoundedColumns {
  private static final Set<String> IN_INTERVAL =
      Set.of("mean", "value", "probability", "difference", "objective", "ci_low", "ci_high");
  private static final Set<String> BESIDE_INTERVAL =
      Set.of("stddev", "min", "p05", "p50", "p95", "p99", "max", "shortfall");
  private static final List<String> SHORTFALL =
      List.of("shortfall", "shortfall_low", "shortfall_high");
  private static final Set<String> FRACTIONS =
      Set.of(
          "share",
          "share_stderr",
          "total_share",
          "rank_correlation",
          "p_above",
          "p_highest",
          "p_lowest");
  private static final int FRACTION_DECIMALS = 3;
  private static final Pattern ERROR = Pattern.compile("(?i)(.*[_ ])?(stderr|standard error)");

  private final List<ColumnSchema> fields;
  private final List<String> names;
  private final List<ResultRow> rows;

  public RoundedColumns(List<ColumnSchema> fields, List<ResultRow> rows) {
    this.fields = fields;
    this.rows = rows;
    names = fields.stream().map(ColumnSchema::name).toList();
  }

  /** Whether a column's name says that it holds a standard error. */
  public static boolean isError(String name) {
    return ERROR.matcher(name).matches();
  }

  /** For a terminal. Doubles that stand beside estimates are written like them. */
  List<GridColumn> forTerminal() {
    return columns(false);
  }

  public List<GridColumn> forReport() {
    return columns(true);
  }

  private List<GridColumn> columns(boolean forReport) {
    List<Optional<Function<ResultRow, String>>> roundings =
        IntStream.range(0, fields.size())
            .mapToObj(i -> rounding(i).or(() -> forReport ? prediction(i) : Optional.empty()))
            .toList();
    int firstFigure = Iterables.indexOf(roundings, Optional::isPresent);
    List<GridColumn> columns = new ArrayList<>();
    for (int i = 0; i < fields.size(); i++) {
      int index = i;
      ColumnSchema field = fields.get(i);
      List<@Nullable Object> values =
          rows.stream().<@Nullable Object>map(row -> row.get(index)).toList();
      Function<ResultRow, String> rounding = roundings.get(i).orElse(null);
      if (rounding != null) {
        columns.add(
            GridColumn.ofNumbers(
                field.name(),
                rows.stream()
                    .map(row -> row.get(index) == null ? "NULL" : rounding.apply(row))
                    .toList()));
      } else if (firstFigure >= 0 && field.type().equals(DataType.DOUBLE)) {
        // What stands before the figures names the row.
        columns.add(PlainColumns.rounded(field, values, i > firstFigure));
      } else {
        columns.add(
            forReport
                ? PlainColumns.rounded(field, values, false)
                : PlainColumns.precise(field, values));
      }
    }
    return columns;
  }

  /** How to write a forecast and the ends of its prediction interval. */
  private Optional<Function<ResultRow, String>> prediction(int index) {
    int low = Collections.indexOfSubList(names, List.of("low", "high", "model"));
    return low > 0 && Math.abs(index - low) <= 1 && fields.get(index).type().equals(DataType.DOUBLE)
        ? Optional.of(row -> interval(row, "low", "high").ofEstimate(row.number(index)))
        : Optional.empty();
  }

  /** How to write a column of figures; empty for any other. */
  private Optional<Function<ResultRow, String>> rounding(int index) {
    String name = names.get(index);
    if (index <= names.indexOf("measure") || !fields.get(index).type().equals(DataType.DOUBLE)) {
      return Optional.empty();
    }
    if (FRACTIONS.contains(name) && (names.contains("input") || names.contains("difference"))) {
      return Optional.of(row -> NumberRounding.rounded(row.number(index), FRACTION_DECIMALS));
    }
    if (isError(name)) {
      return Optional.of(row -> ErrorRounding.ofError(row.number(index)));
    }
    if (SHORTFALL.contains(name) && names.containsAll(SHORTFALL)) {
      return Optional.of(
          row -> interval(row, "shortfall_low", "shortfall_high").ofOther(row.number(index)));
    }
    if (name.equals("value") && names.contains("difference")) {
      return Optional.empty();
    }
    String next = index + 1 < names.size() ? names.get(index + 1) : "";
    int own = names.indexOf(name + "_stderr");
    if (own < 0 && names.containsAll(List.of("ci_low", "ci_high"))) {
      if (IN_INTERVAL.contains(name) || next.equals("ci_low") || next.equals("stderr")) {
        return Optional.of(row -> inInterval(row, row.number(index)));
      }
      if (BESIDE_INTERVAL.contains(name)) {
        return Optional.of(row -> interval(row, "ci_low", "ci_high").ofOther(row.number(index)));
      }
    }
    int error = own >= 0 ? own : isError(next) ? index + 1 : -1;
    return error < 0
        ? Optional.empty()
        : Optional.of(row -> new ErrorRounding(2 * row.number(error)).ofOther(row.number(index)));
  }

  private String inInterval(ResultRow row, double value) {
    double low = row.number(names.indexOf("ci_low"));
    double high = row.number(names.indexOf("ci_high"));
    ErrorRounding precision = interval(row, "ci_low", "ci_high");
    // A query may have put the mean in other units than its interval. Quantiles of counts are
    // whole.
    return value >= low && value <= high && (low % 1 != 0 || high % 1 != 0)
        ? precision.ofEstimate(value)
        : precision.ofOther(value);
  }

  private ErrorRounding interval(ResultRow row, String low, String high) {
    return new ErrorRounding(
        (row.number(names.indexOf(high)) - row.number(names.indexOf(low))) / 2);
  }
}
