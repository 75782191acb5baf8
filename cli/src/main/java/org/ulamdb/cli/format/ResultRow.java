package org.ulamdb.cli.format;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.session.StatementResult;

/** A copy of a result's row, or of a part of it. */
public record ResultRow(List<@Nullable Object> values) {
  /** The first columns of the current row. */
  public static ResultRow of(StatementResult result, int columns) {
    @Nullable Object[] values = new Object[columns];
    for (int column = 0; column < columns; column++) {
      values[column] = result.get(column);
    }
    return new ResultRow(Arrays.<@Nullable Object>asList(values));
  }

  public static ResultRow of(StatementResult result) {
    return of(result, result.fields().size());
  }

  /** Some columns of the current row, as a key: the two zeros are one. */
  public static ResultRow key(StatementResult result, List<Integer> columns) {
    List<@Nullable Object> values = new ArrayList<>(columns.size());
    for (int column : columns) {
      Object value = result.get(column);
      values.add(value instanceof Double number ? (Object) (number + 0.0) : value);
    }
    return new ResultRow(values);
  }

  public ResultRow select(List<Integer> columns) {
    return new ResultRow(columns.stream().<@Nullable Object>map(this::get).toList());
  }

  /** As in "city = Bonn, year = 2020". */
  public String describe(List<ColumnSchema> fields) {
    return IntStream.range(0, values.size())
        .mapToObj(i -> fields.get(i).name() + " = " + label(i))
        .collect(joining(", "));
  }

  /** A value as it names a row in a chart: a double has at most seven digits. */
  public String label(int column) {
    return get(column) instanceof Double number && Double.isFinite(number)
        ? NumberRounding.compact(
            BigDecimal.valueOf(number).round(MathContext.DECIMAL32).doubleValue())
        : ValueText.text(get(column));
  }

  public @Nullable Object get(int column) {
    return values.get(column);
  }

  /** NaN if the column holds no number. */
  public double number(int column) {
    return ValueText.toDouble(get(column));
  }
}
