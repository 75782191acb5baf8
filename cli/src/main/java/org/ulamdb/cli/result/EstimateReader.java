package org.ulamdb.cli.result;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.DataType;
import org.ulamdb.cli.format.NumberRounding;
import org.ulamdb.cli.format.PlainColumns;
import org.ulamdb.cli.format.ResultRow;
import org.ulamdb.cli.format.RoundedColumns;
import org.ulamdb.cli.format.ValueText;
import org.ulamdb.cli.result.EstimateTable.Estimate;
import org.ulamdb.estimate.HistogramForm;
import org.ulamdb.estimate.statistics.ConfidenceLevel;
import org.ulamdb.estimate.statistics.MeanEstimate;

/**
 * Reads a result as an {@link EstimateTable}. Columns are known by their names, so that a stored
 * estimate, or some columns of one, are read like the estimate.
 */
public final class EstimateReader {
  private static final List<String> VALUES =
      List.of("difference", "probability", "objective", "mean", "value", "forecast");
  private static final Map<String, Double> QUANTILES = Map.of("p05", 0.05, "p50", 0.5, "p95", 0.95);
  private static final List<Double> FAN = List.of(0.05, 0.25, 0.5, 0.75, 0.95);
  private static final Pattern TIME =
      Pattern.compile(
          "(?i)(.*[_ ])?(step|time|date|period|minute|hour|day|week|month|quarter|year|age)|t");
  private static final Set<String> PATHS = Set.of("world", "path");

  private final CollectedResult result;
  private final List<ColumnSchema> fields;
  private final String interval;
  private @Nullable EstimateTable summaries;

  public EstimateReader(CollectedResult result) {
    this.result = result;
    fields = result.fields();
    interval = NumberRounding.level(result.confidence()) + " confidence interval";
  }

  /** Whether a column's type or name says that it is a time. */
  public static boolean isTime(ColumnSchema field) {
    return ValueText.isTime(field.type()) || TIME.matcher(field.name()).matches();
  }

  /** Whether a column numbers paths or worlds. */
  public static boolean isPath(ColumnSchema field) {
    return PATHS.contains(field.name());
  }

  /** For WORLDS and frequency tables a row for each distribution, and otherwise for each row. */
  public EstimateTable summaries() {
    if (summaries == null) {
      summaries = summarize();
    }
    return summaries;
  }

  private EstimateTable summarize() {
    return result
        .estimate()
        .filter(estimate -> estimate.form().listsRows() || estimate.form() instanceof HistogramForm)
        .flatMap(unused -> result.distributions())
        .map(this::ofDistributions)
        .orElseGet(this::rows);
  }

  /** The same for a fan, which has all quantiles of a key in one row. */
  public EstimateTable quantiles() {
    EstimateTable table = summaries();
    int last = table.keyFields().size() - 1;
    if (!hasLevels() || last < 0 || !table.keyFields().get(last).name().equals("level")) {
      return table;
    }
    List<Integer> others = IntStream.range(0, last).boxed().toList();
    List<Estimate> rows = new ArrayList<>();
    EstimateTable.grouped(table.rows(), row -> List.of(row.key().select(others), row.measure()))
        .values()
        .forEach(
            group -> {
              SortedMap<Double, Double> quantiles = new TreeMap<>();
              group.forEach(row -> quantiles.put(row.key().number(last), row.value()));
              Estimate first = group.get(0);
              rows.add(
                  new Estimate(
                      first.key().select(others),
                      first.measure(),
                      Double.NaN,
                      Double.NaN,
                      Double.NaN,
                      quantiles));
            });
    return new EstimateTable(table.keyFields().subList(0, last), rows, "quantile", "");
  }

  private boolean hasLevels() {
    int column = result.column("level");
    return column >= 0
        && fields.get(column).type().equals(DataType.DOUBLE)
        && result.rows().stream().allMatch(row -> row.number(column) > 0 && row.number(column) < 1);
  }

  private EstimateTable ofDistributions(DistributionSet set) {
    List<Estimate> rows = new ArrayList<>();
    for (MeasureDistribution each : set.all()) {
      if (each.sample().size() > 0) {
        SortedMap<Double, Double> quantiles = new TreeMap<>();
        FAN.forEach(share -> quantiles.put(share, each.quantile(share)));
        MeanEstimate mean = each.mean();
        rows.add(
            new Estimate(
                each.key(), each.measure(), mean.value(), mean.low(), mean.high(), quantiles));
      }
    }
    return new EstimateTable(
        set.keyFields(), rows, "mean", Double.isNaN(set.confidence()) ? "" : interval);
  }

  /** A row for each of the result's rows and measures. */
  public EstimateTable rows() {
    boolean listsRows = result.estimate().map(each -> each.form().listsRows()).orElse(false);
    int value = listsRows ? -1 : valueColumn();
    return value < 0 ? ordinary() : estimates(value);
  }

  /** The column that an interval or an error belongs to, or -1. */
  private int valueColumn() {
    int low =
        result.has("ci_low", "ci_high")
            ? result.column("ci_low")
            : result.has("low", "high") ? result.column("low") : -1;
    int error = errorColumn();
    if (low < 0 && error < 0 && !result.has("p05", "p95") && !result.has("level", "value")) {
      return -1;
    }
    int preceding = (error < 0 ? low : low < 0 ? error : Math.min(low, error)) - 1;
    return IntStream.concat(
            VALUES.stream().mapToInt(result::column), IntStream.of(preceding, result.column("p50")))
        .filter(column -> column >= 0)
        .filter(
            column ->
                fields.get(column).type().isNumeric()
                    || (column > 0
                        && fields.get(column).name().equals("value")
                        && ValueText.isTime(fields.get(column).type())))
        .findFirst()
        .orElse(-1);
  }

  private int errorColumn() {
    return result.has("stderr")
        ? result.column("stderr")
        : Iterables.indexOf(fields, field -> RoundedColumns.isError(field.name()));
  }

  private EstimateTable estimates(int value) {
    int measure = result.column("measure");
    List<Integer> keys = new ArrayList<>();
    for (int column = 0; column < (measure >= 0 && measure < value ? measure : value); column++) {
      keys.add(column);
    }
    // Doubles that are not needed to tell the rows apart are further figures.
    while (measure < 0
        && keys.size() > 1
        && result.rows().size() > 1
        && fields.get(Iterables.getLast(keys)).type().equals(DataType.DOUBLE)
        && tellRowsApart(keys.subList(0, keys.size() - 1))) {
      keys.remove(keys.size() - 1);
    }
    if (hasLevels() && !keys.contains(result.column("level"))) {
      keys.add(result.column("level"));
    }
    String prefix = result.has("ci_low", "ci_high") ? "ci_" : "";
    int low = result.column(prefix + "low");
    int high = result.column(prefix + "high");
    int error = errorColumn() == value + 1 ? value + 1 : -1;
    double deviations =
        new ConfidenceLevel(result.confidence()).criticalValue(Double.POSITIVE_INFINITY);
    List<Estimate> rows = new ArrayList<>();
    for (ResultRow row : result.rows()) {
      double margin = error < 0 ? Double.NaN : deviations * row.number(error);
      SortedMap<Double, Double> quantiles = new TreeMap<>();
      QUANTILES.forEach(
          (name, share) -> {
            if (result.has(name)) {
              quantiles.put(share, row.number(result.column(name)));
            }
          });
      rows.add(
          new Estimate(
              row.select(keys),
              new ColumnSchema(
                  measure < 0 ? fields.get(value).name() : row.label(measure),
                  fields.get(value).type()),
              row.number(value),
              low < 0 || high < 0 ? row.number(value) - margin : row.number(low),
              low < 0 || high < 0 ? row.number(value) + margin : row.number(high),
              quantiles));
    }
    String name = fields.get(value).name();
    String meaning =
        name.equals("difference")
            ? "difference from the baseline"
            : hasLevels() ? "quantile" : measure < 0 ? "" : name;
    return new EstimateTable(
        keys.stream().map(fields::get).toList(),
        rows,
        meaning,
        low >= 0 && prefix.isEmpty() ? "low to high" : low >= 0 || error >= 0 ? interval : "");
  }

  private boolean tellRowsApart(List<Integer> columns) {
    return result.rows().stream().map(row -> row.select(columns)).distinct().count()
        == result.rows().size();
  }

  /** Numbers are measures, unless they name the row. Other columns before them are keys. */
  private EstimateTable ordinary() {
    List<Integer> measures =
        new ArrayList<>(IntStream.range(0, fields.size()).filter(this::isAmount).boxed().toList());
    // In a table of paths, the numbers before the path's own tell which model it is of.
    measures.removeIf(column -> column < result.column("path"));
    if (measures.size() > 1 && measures.get(0) == 0 && !hasOtherKey()) {
      measures.remove(0);
    }
    int end = measures.isEmpty() ? 0 : measures.get(measures.size() - 1);
    List<Integer> keys =
        IntStream.range(0, fields.size())
            .filter(
                column ->
                    !measures.contains(column)
                        && (column < end || ValueText.isTime(fields.get(column).type())))
            .boxed()
            .toList();
    List<Estimate> rows = new ArrayList<>();
    for (ResultRow row : result.rows()) {
      ResultRow key = row.select(keys);
      for (int column : measures) {
        rows.add(
            new Estimate(
                key,
                fields.get(column),
                row.number(column),
                Double.NaN,
                Double.NaN,
                Collections.emptySortedMap()));
      }
    }
    return new EstimateTable(keys.stream().map(fields::get).toList(), rows, "", "");
  }

  private boolean hasOtherKey() {
    return fields.stream().anyMatch(field -> ValueText.isTime(field.type()));
  }

  private boolean isAmount(int column) {
    ColumnSchema field = fields.get(column);
    boolean names = isTime(field) || isPath(field) || PlainColumns.isLabel(field.name());
    return field.type().isNumeric() && !(names && column < fields.size() - 1);
  }
}
