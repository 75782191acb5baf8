package org.ulamdb.method.forecast;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.calcite.rel.RelNode;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.DataType;
import org.ulamdb.sql.rel.Rels;

/** The columns of a forecast's result. */
final class ForecastColumns {
  static final String GROUPING = "grouping";

  private final List<ColumnSchema> fields = new ArrayList<>();

  private ForecastColumns() {}

  /** Takes the slice, whose last two columns are the time and the measure. */
  static List<ColumnSchema> of(RelNode rows, List<Set<Integer>> levels, ForecastOptions options) {
    int groups = Rels.width(rows) - 2;
    ForecastColumns columns = new ForecastColumns();
    columns.fields.addAll(Rels.fields(rows).subList(0, groups));
    columns.addOwn(Rels.fields(rows).get(groups), options);
    if (Forecast.hasLevels(levels, groups)) {
      columns.add(DataType.BIGINT, GROUPING);
    }
    return columns.fields;
  }

  private void addOwn(ColumnSchema time, ForecastOptions options) {
    DataType timeType = time.type().isInteger() ? DataType.BIGINT : time.type();
    String forecast = Objects.requireNonNullElse(options.alias(), "forecast");
    switch (options.form()) {
      case FORECAST, WITH_HISTORY -> {
        add(timeType, time.name());
        add(DataType.DOUBLE, forecast, "low", "high");
        add(DataType.VARCHAR, "model", "source");
        if (options.form() == ForecastOptions.ResultForm.WITH_HISTORY) {
          add(DataType.DOUBLE, "actual", "actual_stderr");
        }
      }
      case SCORES -> {
        add(DataType.VARCHAR, "model");
        add(DataType.DOUBLE, "mase", "smape", "coverage", "wape", "bias", "naive_mase");
      }
      case TRIALS -> {
        add(timeType, "origin", time.name());
        add(DataType.BIGINT, "horizon");
        add(DataType.DOUBLE, "actual", forecast, "low", "high");
        add(DataType.VARCHAR, "model");
      }
      case PATHS -> {
        // The step stands where the paths will have their value.
        add(timeType, time.name());
        add(DataType.BIGINT, "$series", Objects.requireNonNullElse(options.alias(), "value"));
      }
    }
  }

  /** A group or a time named like one of the form's own columns gives way to it. */
  private void add(DataType type, String... names) {
    for (String name : names) {
      fields.replaceAll(
          each ->
              each.name().equalsIgnoreCase(name)
                  ? new ColumnSchema(each.name() + "_1", each.type())
                  : each);
      fields.add(new ColumnSchema(name, type));
    }
  }
}
