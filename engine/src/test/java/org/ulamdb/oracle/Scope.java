package org.ulamdb.oracle;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What a generated expression may mention.
 *
 * @param columns those of its own query
 * @param outer those of the queries around it
 * @param grouped in a query with aggregates, the rows that these run over
 * @param nesting how many more levels of queries it may hold
 */
record Scope(List<Column> columns, List<Column> outer, Optional<Scope> grouped, int nesting) {
  /** A column, or an expression that is a key of the GROUP BY and so hidden from subqueries. */
  record Column(String sql, Kind kind, boolean computed) {
    Column(String sql, Kind kind) {
      this(sql, kind, false);
    }
  }

  static Scope empty(int nesting) {
    return new Scope(List.of(), List.of(), Optional.empty(), nesting);
  }

  Scope with(List<Column> own) {
    return new Scope(own, outer, Optional.empty(), nesting);
  }

  Scope groupedBy(List<Column> keys) {
    return new Scope(keys, outer, Optional.of(this), nesting);
  }

  /** The scope in which a subquery starts. */
  Scope inside() {
    List<Column> visible =
        Stream.concat(columns.stream(), outer.stream()).filter(each -> !each.computed()).toList();
    return new Scope(List.of(), visible, Optional.empty(), nesting - 1);
  }

  Scope uncorrelated() {
    return new Scope(columns, List.of(), grouped, nesting);
  }

  Scope withoutSubqueries() {
    return new Scope(columns, outer, grouped, 0);
  }

  boolean has(Kind kind) {
    return !ofKind(columns, kind).isEmpty() || grouped.filter(rows -> rows.has(kind)).isPresent();
  }

  static List<String> ofKind(List<Column> columns, Kind kind) {
    return columns.stream().filter(column -> column.kind() == kind).map(Column::sql).toList();
  }
}
