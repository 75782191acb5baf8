package org.ulamdb.plan.lower;

import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Values;
import org.apache.calcite.rex.RexLiteral;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.DataType;
import org.ulamdb.plan.optimize.SymbolicRelation;
import org.ulamdb.sql.rel.Estimation;
import org.ulamdb.sql.rel.Read;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.sql.rel.Series;
import org.ulamdb.sql.rel.Symbol;

/** Lowers scans, VALUES, series and other leaves, by giving their rows an identity. */
final class LeafLowering {
  private LeafLowering() {}

  static LoweredRelation lower(RelNode node, OuterRows outer) {
    if (node instanceof Read read) {
      SymbolicRelation rows = SymbolicRelation.of(new Read(read.getCluster(), read.source(), true));
      return new LoweredRelation(
          rows, first(rows, Rels.width(read)), last(rows, read.source().identity().size()));
    }
    if (node instanceof Values values) {
      SymbolicRelation rows =
          SymbolicRelation.of(Rels.isUnit(values) ? values : withPositions(values));
      return new LoweredRelation(
          rows, first(rows, Rels.width(values)), last(rows, Rels.isUnit(values) ? 0 : 1));
    }
    if (node instanceof Series series) {
      return series(series, outer);
    }
    // An estimate's row is known by its keys and a recursion's by its values, with the occurrence.
    SymbolicRelation rows = SymbolicRelation.of(node);
    List<Symbol> values =
        first(rows, node instanceof Estimation estimate ? estimate.labels() : Rels.width(node));
    Symbol occurrence = new Symbol("$occurrence", DataType.BIGINT);
    return new LoweredRelation(
        rows.numbered(values, occurrence),
        rows.columns(),
        Rels.concat(values, List.of(occurrence)));
  }

  private static RelNode withPositions(Values values) {
    List<List<RexLiteral>> rows = new ArrayList<>();
    values
        .getTuples()
        .forEach(row -> rows.add(Rels.concat(row, List.of(Rex.integer(rows.size() + 1)))));
    return Rels.values(
        values.getCluster(),
        Rels.concat(Rels.fields(values), List.of(new ColumnSchema("$position", DataType.BIGINT))),
        rows);
  }

  private static LoweredRelation series(Series series, OuterRows outer) {
    CorrelationDomain domain = CorrelationDomain.of(series, outer);
    LoweredRelation bounds = Lowering.lower(series.input(), domain.outer());
    SymbolicRelation input = bounds.relation();
    List<Symbol> added =
        SymbolicRelation.symbols(
            Rels.fields(series).subList(bounds.columns().size(), Rels.width(series)));
    SymbolicRelation rows =
        input.appended(
            new Series(input.node(), input.positions(bounds.columnsAt(series.arguments()))), added);
    return domain.joinBack(
        outer, new LoweredRelation(rows, Rels.concat(bounds.columns(), added), last(rows, 1)));
  }

  private static List<Symbol> first(SymbolicRelation rows, int count) {
    return rows.columns().subList(0, count);
  }

  private static List<Symbol> last(SymbolicRelation rows, int count) {
    return rows.columns().subList(rows.columns().size() - count, rows.columns().size());
  }
}
