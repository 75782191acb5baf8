package org.ulamdb.exec.runtime;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A request for rows with those that agree in some columns next to each other.
 *
 * @param savesRows whether the operator that asks would otherwise keep every row, and not just a
 *     state for each group. That is worth more trouble, and pays even for a few groups.
 */
public record Clustering(List<Integer> columns, boolean savesRows) {
  /** The same request of an input in which the columns are elsewhere. */
  public Clustering on(List<Integer> inputColumns) {
    return new Clustering(inputColumns, savesRows);
  }

  /** Rows that are clustered by some columns. */
  public record Clustered(Operator rows, List<Integer> columns) {}

  /**
   * An input clustered by all the columns, or else by one. Where some are generated, such as the
   * steps of a path, another may still cluster.
   */
  public Optional<Clustered> byAllOrOne(Operator input) {
    List<Integer> singles = columns.size() < 2 ? List.of() : columns;
    return Stream.concat(Stream.of(columns), singles.stream().map(List::of))
        .filter(some -> !some.isEmpty())
        .flatMap(
            some -> input.clusteredBy(on(some)).map(rows -> new Clustered(rows, some)).stream())
        .findFirst();
  }
}
