package org.ulamdb.process;

import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;

/**
 * A few numbers that stand for a {@link PathTable} where splitting learns which states are
 * promising. For each column that differs between paths they are its sum, its values in the first
 * two rows, and its extremes. So a table of up to three rows loses nothing.
 *
 * @param columns those that differ between paths
 * @param countsRows whether the number of rows does too
 */
public record TableSummary(List<Integer> columns, boolean countsRows) {
  /** In the order of their use, as splitting looks only at the first numbers. */
  private enum Statistic {
    SUM,
    FIRST,
    SECOND,
    MAX,
    MIN
  }

  private static final List<Statistic> ALL = List.of(Statistic.values());

  List<ColumnSchema> fields() {
    int count = ALL.size() * columns.size() + (countsRows ? 1 : 0);
    return Collections.nCopies(count, new ColumnSchema("$summary", DataType.DOUBLE));
  }

  /** The numbers of each path. */
  List<ColumnVector> of(PathTable table) {
    List<ColumnVector> numbers =
        Stream.generate(() -> new ColumnVector(DataType.DOUBLE).reset(table.paths()))
            .limit(fields().size())
            .toList();
    double[] values = new double[table.paths()];
    int first = countsRows ? 1 : 0;
    for (int i = 0; i < columns.size(); i++) {
      int own = first + i;
      summarize(
          table,
          columns.get(i),
          statistic -> numbers.get(own + ALL.indexOf(statistic) * columns.size()).doubles(),
          values);
    }
    if (countsRows) {
      double[] counts = numbers.get(0).doubles();
      for (PathTable.Row row : table.rows()) {
        for (int i = 0; i < row.bundle().size(); i++) {
          counts[row.bundle().worlds().get(i)]++;
        }
      }
    }
    return numbers;
  }

  /** A row that a path lacks counts as 0. */
  private static void summarize(
      PathTable table, int column, Function<Statistic, double[]> results, double[] values) {
    double[] sums = results.apply(Statistic.SUM);
    double[] highs = results.apply(Statistic.MAX);
    double[] lows = results.apply(Statistic.MIN);
    for (int number = 0; number < table.rows().size(); number++) {
      read(table.rows().get(number).bundle(), column, values);
      if (number == 0) {
        Stream.of(highs, lows, results.apply(Statistic.FIRST))
            .forEach(each -> System.arraycopy(values, 0, each, 0, values.length));
      } else if (number == 1) {
        System.arraycopy(values, 0, results.apply(Statistic.SECOND), 0, values.length);
      }
      for (int i = 0; i < values.length; i++) {
        sums[i] += values[i];
        highs[i] = Math.max(highs[i], values[i]);
        lows[i] = Math.min(lows[i], values[i]);
      }
    }
  }

  private static void read(Bundle row, int column, double[] byPath) {
    StateNumbers.read(row.column(column), 0, byPath, row.size());
    // From the last down, each value moves up to its path without meeting one that has yet to move.
    for (int path = byPath.length - 1, i = row.size() - 1; path > i; path--) {
      byPath[path] = i >= 0 && row.worlds().get(i) == path ? byPath[i--] : 0;
    }
  }
}
