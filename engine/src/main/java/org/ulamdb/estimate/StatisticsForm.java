package org.ulamdb.estimate;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.DataType;
import org.ulamdb.estimate.statistics.MeasureSample;

/**
 * An output form whose rows are statistics of one measure for one key. It sees only a {@link
 * MeasureSample}, and so works for plain and weighted worlds alike.
 */
public non-sealed interface StatisticsForm extends OutputForm {
  /** Takes a form's rows, as values for its {@link StatisticsForm#ownFields}. */
  @FunctionalInterface
  interface Rows {
    void add(@Nullable Object... values);
  }

  /** The columns that follow the query's keys. */
  List<ColumnSchema> ownFields();

  /** Writes the rows for a measure, given by its name. */
  void write(String measure, MeasureSample sample, Rows rows);

  /** Whether it shows a mean's interval, so that doubts about that are worth a warning. */
  default boolean reportsMeans() {
    return false;
  }

  @Override
  default List<ColumnSchema> fields(ColumnLayout layout) {
    layout.requireMeasure(keyword());
    return Stream.concat(layout.keyFields().stream(), ownFields().stream()).toList();
  }

  @Override
  default int labels(ColumnLayout layout) {
    return layout.keys().size() + 1;
  }

  @Override
  default List<Integer> leadingSortColumns(ColumnLayout layout) {
    return List.of();
  }

  @Override
  default boolean listsRows() {
    return false;
  }

  @Override
  default <T> T readFrom(Source<T> source) {
    return source.describe(this);
  }

  /** Columns of type DOUBLE. */
  static List<ColumnSchema> doubles(String... names) {
    return Stream.of(names).map(name -> new ColumnSchema(name, DataType.DOUBLE)).toList();
  }
}
