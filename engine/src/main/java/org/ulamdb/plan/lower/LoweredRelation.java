package org.ulamdb.plan.lower;

import java.util.List;
import org.ulamdb.plan.optimize.SymbolicRelation;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Symbol;

/**
 * A lowered part of a query, with the symbols of its columns and of its rows' identity.
 *
 * @param relation the outer rows, each joined to the part's rows for it. It may have other columns.
 * @param columns the part's own columns
 * @param identity tells apart the part's rows for one outer row in one world
 */
public record LoweredRelation(
    SymbolicRelation relation, List<Symbol> columns, List<Symbol> identity) {
  LoweredRelation in(SymbolicRelation other) {
    return new LoweredRelation(other, columns, identity);
  }

  /** An uncorrelated part, without the columns that only served to compute it. */
  LoweredRelation narrowed() {
    return in(relation.select(Rels.concat(columns, identity).stream().distinct().toList()));
  }

  /** The same plan for a further use, as in a self-join. */
  LoweredRelation withNewSymbols() {
    SymbolicRelation copy = SymbolicRelation.of(relation.node());
    return new LoweredRelation(
        copy,
        relation.positions(columns).stream().map(copy.columns()::get).toList(),
        relation.positions(identity).stream().map(copy.columns()::get).toList());
  }

  List<Symbol> columnsAt(List<Integer> positions) {
    return positions.stream().map(columns::get).toList();
  }
}
