package org.ulamdb.method.sample;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ulamdb.store.StoreConnection;
import org.ulamdb.store.StoreSql;

/**
 * The distinct values that a sampled relation has ever had in its low-cardinality columns. A
 * grouped forecast that finds as many groups in the sample has missed none, and need not ask the
 * table.
 */
final class DimensionValues {
  private static final int MOST_VALUES = 500;

  private final StoreConnection store;
  private final SampleSpecification sample;
  private final SampleTables tables;

  DimensionValues(StoreConnection store, SampleSpecification sample, SampleTables tables) {
    this.store = store;
    this.sample = sample;
    this.tables = tables;
  }

  /** Chooses the columns by the rows that were just sampled, and notes all their values. */
  void choose(SamplingFrame all) {
    List<String> columns = SampleTables.columns(all.fields());
    List<String> others =
        Stream.concat(Stream.of(sample.time()), sample.measures().stream())
            .map(all::column)
            .toList();
    String tests =
        columns.stream()
            .map(
                column ->
                    "approx_count_distinct(%s) <= least(%s, count(*) / %s)"
                        .formatted(column, MOST_VALUES, HorvitzThompsonSums.ENOUGH_ROWS))
            .collect(joining(", "));
    List<String> few =
        store.queryText("SELECT " + tests + " FROM " + tables.rows, columns.size()).get(0);
    note(
        all,
        IntStream.range(0, columns.size())
            .filter(i -> Boolean.parseBoolean(few.get(i)) && !others.contains(columns.get(i)))
            .boxed()
            .toList());
  }

  /** Notes the values of new rows. */
  void add(SamplingFrame rows) {
    note(rows, List.copyOf(counts().keySet()));
  }

  private void note(SamplingFrame rows, List<Integer> positions) {
    if (positions.isEmpty()) {
      return;
    }
    List<String> columns = positions.stream().map(StoreSql::column).toList();
    String position =
        positions.stream()
            .map(i -> "WHEN grouping(%s) = 0 THEN %s".formatted(StoreSql.column(i), i))
            .collect(joining(" ", "CASE ", " END"));
    store.update(
        "INSERT INTO %1$s SELECT %2$s, hash(%3$s) FROM %4$s GROUP BY GROUPING SETS (%3$s) EXCEPT FROM %1$s"
            .formatted(
                tables.values, position, String.join(", ", columns), rows.withPeriods(sample)));
  }

  /** The most combinations that some columns can have; infinite if one of them is not noted. */
  double combinations(List<Integer> positions) {
    Map<Integer, Double> counts = counts();
    return positions.stream()
        .mapToDouble(position -> counts.getOrDefault(position, Double.POSITIVE_INFINITY))
        .reduce(1, (product, count) -> product * count);
  }

  private Map<Integer, Double> counts() {
    Map<Integer, Double> counts = new TreeMap<>();
    String sql =
        "SELECT position, count(DISTINCT hash) FROM " + tables.values + " GROUP BY position";
    store
        .queryRemembered(sql, 2)
        .forEach(row -> counts.put(Integer.valueOf(row.get(0)), Double.valueOf(row.get(1))));
    return counts;
  }
}
