package org.ulamdb.plan.lower;

import java.util.List;
import java.util.stream.Stream;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rex.RexNode;
import org.ulamdb.bundle.DataType;
import org.ulamdb.plan.optimize.SymbolicRelation;
import org.ulamdb.plan.physical.InstantiateRel;
import org.ulamdb.sql.rel.Over;
import org.ulamdb.sql.rel.Randomness;
import org.ulamdb.sql.rel.RelMemo;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.sql.rel.Symbol;

/**
 * Lowers window functions and LIMIT, which in a correlated query is a filter on a row number. Rows
 * that tie are put in the order of their identity, so that the result does not depend on the order
 * in which they arrive.
 */
final class WindowLowering {
  private static final RelMemo<Boolean> GENERATES_ROWS =
      new RelMemo<>(WindowLowering::generatesRows);

  private WindowLowering() {}

  static LoweredRelation lower(Over over, OuterRows outer) {
    CorrelationDomain domain = CorrelationDomain.of(over, outer);
    LoweredRelation input = Lowering.lower(over.input(), domain.outer());
    Symbol value = SymbolicRelation.symbols(Rels.fields(over)).get(input.columns().size());
    SymbolicRelation rows = append(over, input, domain.key(), value);
    return domain.joinBack(
        outer,
        new LoweredRelation(rows, Rels.concat(input.columns(), List.of(value)), input.identity()));
  }

  static LoweredRelation lower(Sort sort, OuterRows outer) {
    if (sort.offset == null && sort.fetch == null) {
      return Lowering.lower(sort.getInput(), outer);
    }
    CorrelationDomain domain = CorrelationDomain.of(sort, outer);
    LoweredRelation input = Lowering.lower(sort.getInput(), domain.outer());
    Over ranking = Over.rowNumber(sort.getInput(), List.of(), Rels.sortKeys(sort.getCollation()));
    if (domain.key().isEmpty()
        && !onlyCarriesRandomValues(input.relation(), columnsRead(ranking, input, List.of()))) {
      SymbolicRelation all = input.relation();
      RelNode limited =
          Rels.sort(
              all.node(), window(ranking, all, input, List.of()).order(), sort.offset, sort.fetch);
      return domain.joinBack(outer, input.in(new SymbolicRelation(limited, all.columns())));
    }
    Symbol number = new Symbol("row_number", DataType.BIGINT);
    SymbolicRelation rows = append(ranking, input, domain.key(), number);
    RexNode skipped = sort.offset != null ? sort.offset : Rex.integer(0);
    if (sort.fetch != null) {
      rows = rows.filter(Rex.call("<=", number.reference(), Rex.call("+", skipped, sort.fetch)));
    }
    if (sort.offset != null) {
      rows = rows.filter(Rex.call(">", number.reference(), skipped));
    }
    return domain.joinBack(outer, input.in(rows));
  }

  private static SymbolicRelation append(
      Over over, LoweredRelation input, List<Symbol> key, Symbol value) {
    SymbolicRelation rows = input.relation();
    List<Symbol> rowKey = Rels.concat(key, input.identity());
    List<Symbol> read = columnsRead(over, input, key);
    if (!onlyCarriesRandomValues(rows, read)) {
      return rows.appended(window(over, rows, input, key), List.of(value));
    }
    // The store computes the window aside, and the draws can wait until after it.
    SymbolicRelation ordinary = rows.select(read);
    List<Symbol> twins = read.stream().map(Symbol::twin).toList();
    SymbolicRelation aside =
        new SymbolicRelation(
            window(over, ordinary, input, key), Rels.concat(twins, List.of(value)));
    List<Symbol> asideKey = ordinary.positions(rowKey).stream().map(twins::get).toList();
    return rows.join(JoinRelType.INNER, aside, SymbolicRelation.same(rowKey, asideKey));
  }

  private static List<Symbol> columnsRead(Over over, LoweredRelation input, List<Symbol> key) {
    return Stream.of(input.columnsAt(over.columnsRead()), key, input.identity())
        .flatMap(List::stream)
        .distinct()
        .toList();
  }

  /**
   * Whether there are draws, but the store alone can find the rows and the columns that are read.
   */
  private static boolean onlyCarriesRandomValues(SymbolicRelation rows, List<Symbol> read) {
    return rows.randomness().draws()
        && !rows.randomness().presence()
        && read.stream().noneMatch(rows::isRandom)
        && !generatesRows(rows.node());
  }

  private static Over window(
      Over over, SymbolicRelation rows, LoweredRelation input, List<Symbol> key) {
    List<Symbol> tieBreakers = over.dependsOnTies() ? input.identity() : List.of();
    return over.moved(
        rows.node(),
        column -> rows.position(input.columns().get(column)),
        rows.positions(key),
        rows.positions(tieBreakers));
  }

  private static boolean generatesRows(RelNode node) {
    return Randomness.of(node).draws()
        && ((node instanceof InstantiateRel instantiate && instantiate.changesRows())
            || node.getInputs().stream().anyMatch(GENERATES_ROWS::get));
  }
}
