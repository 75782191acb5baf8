package org.ulamdb.plan;

import java.util.List;
import java.util.stream.Stream;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rex.RexNode;
import org.ulamdb.bundle.Type;
import org.ulamdb.sql.rel.Over;
import org.ulamdb.sql.rel.Randomness;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.sql.rel.Symbol;

/**
 * Lowers window functions and LIMIT, which in a correlated query is a filter on a row number. Rows
 * that tie are put in the order of their identity, so that the result does not depend on the order
 * in which they arrive.
 */
final class Windows {
  private Windows() {}

  static Lowered lower(Over over, Outer outer) {
    Domain domain = Domain.of(over, outer);
    Lowered input = Lowering.lower(over.input(), domain.outer());
    Symbol value = Relation.symbols(Rels.fields(over)).get(input.columns().size());
    Relation rows = append(over, input, domain.key(), value);
    return domain.joinBack(
        outer, new Lowered(rows, Rels.concat(input.columns(), List.of(value)), input.identity()));
  }

  static Lowered lower(Sort sort, Outer outer) {
    if (sort.offset == null && sort.fetch == null) {
      return Lowering.lower(sort.getInput(), outer);
    }
    Domain domain = Domain.of(sort, outer);
    Lowered input = Lowering.lower(sort.getInput(), domain.outer());
    Over ranking = Over.rowNumber(sort.getInput(), List.of(), Rels.sortKeys(sort.getCollation()));
    if (domain.key().isEmpty()
        && !onlyCarriesRandomValues(input.relation(), columnsRead(ranking, input, List.of()))) {
      Relation all = input.relation();
      RelNode limited =
          Rels.sort(
              all.node(), window(ranking, all, input, List.of()).order(), sort.offset, sort.fetch);
      return domain.joinBack(outer, input.in(new Relation(limited, all.columns())));
    }
    Symbol number = new Symbol("row_number", Type.BIGINT);
    Relation rows = append(ranking, input, domain.key(), number);
    RexNode skipped = sort.offset != null ? sort.offset : Rex.integer(0);
    if (sort.fetch != null) {
      rows = rows.filter(Rex.call("<=", number.reference(), Rex.call("+", skipped, sort.fetch)));
    }
    if (sort.offset != null) {
      rows = rows.filter(Rex.call(">", number.reference(), skipped));
    }
    return domain.joinBack(outer, input.in(rows));
  }

  private static Relation append(Over over, Lowered input, List<Symbol> key, Symbol value) {
    Relation rows = input.relation();
    List<Symbol> rowKey = Rels.concat(key, input.identity());
    List<Symbol> read = columnsRead(over, input, key);
    if (!onlyCarriesRandomValues(rows, read)) {
      return rows.appended(window(over, rows, input, key), List.of(value));
    }
    // The store computes the window aside, and the draws can wait until after it.
    Relation ordinary = rows.select(read);
    List<Symbol> twins = read.stream().map(Symbol::twin).toList();
    Relation aside =
        new Relation(window(over, ordinary, input, key), Rels.concat(twins, List.of(value)));
    List<Symbol> asideKey = ordinary.positions(rowKey).stream().map(twins::get).toList();
    return rows.join(JoinRelType.INNER, aside, Relation.same(rowKey, asideKey));
  }

  private static List<Symbol> columnsRead(Over over, Lowered input, List<Symbol> key) {
    return Stream.of(input.columnsAt(over.columnsRead()), key, input.identity())
        .flatMap(List::stream)
        .distinct()
        .toList();
  }

  /**
   * Whether there are draws, but the store alone can find the rows and the columns that are read.
   */
  private static boolean onlyCarriesRandomValues(Relation rows, List<Symbol> read) {
    return rows.randomness().draws()
        && !rows.randomness().presence()
        && read.stream().noneMatch(rows::isRandom)
        && !generatesRows(rows.node());
  }

  private static Over window(Over over, Relation rows, Lowered input, List<Symbol> key) {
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
            || node.getInputs().stream().anyMatch(Windows::generatesRows));
  }
}
