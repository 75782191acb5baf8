package org.ulamdb.method.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.RowWriter;
import org.ulamdb.method.forecast.model.TimeSeries;
import org.ulamdb.method.forecast.selection.Backtest;
import org.ulamdb.method.forecast.selection.Outlook;
import org.ulamdb.method.forecast.selection.Prediction;
import org.ulamdb.sql.rel.Rels;

/** Writes the rows of a forecast's result, a group at a time. Any thread may. */
record ForecastRows(Forecast forecast, String source, RowWriter writer) {
  /** With the past periods first, if the form has them. */
  void forecasts(GroupHistory history, Outlook outlook) {
    boolean withHistory = forecast.options().form() == ForecastOptions.ResultForm.WITH_HISTORY;
    TimeSeries series = withHistory ? history.series() : TimeSeries.exact();
    int past = series.length();
    int rows = past + outlook.predictions().size();
    Prediction none = new Prediction(Double.NaN, Double.NaN, Double.NaN);
    List<ColumnVector> columns = new ArrayList<>();
    columns.add(times(rows, history, row -> history.length() - past + row));
    columns.addAll(
        predictions(rows, row -> row < past ? none : outlook.predictions().get(row - past)));
    columns.add(ColumnVector.constant(DataType.VARCHAR, outlook.model()));
    columns.add(ColumnVector.constant(DataType.VARCHAR, source));
    if (withHistory) {
      IntToDoubleFunction actual = row -> row < past ? series.values()[row] : Double.NaN;
      columns.add(numbers(rows, actual));
      columns.add(
          numbers(
              rows,
              row ->
                  Double.isNaN(actual.applyAsDouble(row))
                      ? Double.NaN
                      : Math.sqrt(series.variances()[row])));
    }
    write(history.label(), rows, columns);
  }

  void backtest(GroupHistory history, Backtest backtest) {
    if (forecast.options().form() == ForecastOptions.ResultForm.TRIALS) {
      trials(history, backtest.trials());
      return;
    }
    List<ColumnVector> columns = new ArrayList<>();
    columns.add(ColumnVector.constant(DataType.VARCHAR, backtest.latest().model()));
    DoubleStream.of(
            backtest.mase(),
            backtest.smape(),
            backtest.coverage(),
            backtest.wape(),
            backtest.bias(),
            backtest.naiveMase())
        .forEach(score -> columns.add(numbers(1, row -> score)));
    write(history.label(), 1, columns);
  }

  private void trials(GroupHistory history, List<Backtest.Trial> trials) {
    int rows = trials.size();
    List<ColumnVector> columns = new ArrayList<>();
    columns.add(times(rows, history, row -> trials.get(row).origin() - 1));
    columns.add(times(rows, history, row -> trials.get(row).period()));
    columns.add(integers(rows, row -> trials.get(row).period() - trials.get(row).origin() + 1L));
    columns.add(numbers(rows, row -> trials.get(row).actual()));
    columns.addAll(predictions(rows, row -> trials.get(row).prediction()));
    ColumnVector models = new ColumnVector(DataType.VARCHAR).reset(rows);
    Arrays.setAll(models.objects(), row -> row < rows ? trials.get(row).model() : "");
    columns.add(models);
    write(history.label(), rows, columns);
  }

  /** Says that the paths of a series are part of a group. */
  void steps(GroupLabel label, GroupHistory history, int series) {
    int rows = forecast.options().periods();
    write(
        label,
        rows,
        List.of(
            times(rows, history, row -> history.length() + row),
            ColumnVector.constant(DataType.BIGINT, (long) series),
            integers(rows, row -> row + 1L)));
  }

  private void write(GroupLabel label, int rows, List<ColumnVector> own) {
    List<ColumnVector> columns = new ArrayList<>();
    List<DataType> types = Rels.types(forecast);
    label
        .key()
        .forEach(value -> columns.add(ColumnVector.constant(types.get(columns.size()), value)));
    columns.addAll(own);
    if (forecast.hasLevels()) {
      columns.add(ColumnVector.constant(DataType.BIGINT, label.grouping()));
    }
    writer.write(columns.toArray(ColumnVector[]::new), rows);
  }

  private ColumnVector times(int rows, GroupHistory history, IntUnaryOperator period) {
    DataType type = Rels.types(forecast).get(forecast.groupCount());
    return longs(type, rows, row -> history.time(period.applyAsInt(row)));
  }

  private static ColumnVector integers(int rows, IntToLongFunction value) {
    return longs(DataType.BIGINT, rows, value);
  }

  private static ColumnVector longs(DataType type, int rows, IntToLongFunction value) {
    ColumnVector longs = new ColumnVector(type).reset(rows);
    for (int row = 0; row < rows; row++) {
      longs.longs()[row] = value.applyAsLong(row);
    }
    return longs;
  }

  private static List<ColumnVector> predictions(int rows, IntFunction<Prediction> prediction) {
    return List.of(
        numbers(rows, row -> prediction.apply(row).forecast()),
        numbers(rows, row -> prediction.apply(row).low()),
        numbers(rows, row -> prediction.apply(row).high()));
  }

  /** NaN becomes NULL. */
  private static ColumnVector numbers(int rows, IntToDoubleFunction value) {
    ColumnVector numbers = new ColumnVector(DataType.DOUBLE).reset(rows);
    for (int row = 0; row < rows; row++) {
      numbers.doubles()[row] = value.applyAsDouble(row);
      if (Double.isNaN(numbers.doubles()[row])) {
        numbers.setNull(row);
      }
    }
    return numbers;
  }
}
