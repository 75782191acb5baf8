package org.ulamdb.plan.lower;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Intersect;
import org.apache.calcite.rel.core.SetOp;
import org.apache.calcite.rel.core.Union;
import org.apache.calcite.rex.RexNode;
import org.ulamdb.bundle.DataType;
import org.ulamdb.plan.optimize.SymbolicRelation;
import org.ulamdb.sql.rel.AggregateMeasure;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.sql.rel.Symbol;

/**
 * Lowers set operations to UNION ALL and grouping. With ALL, INTERSECT and EXCEPT first number the
 * copies of a row on each side, which makes them the same as without.
 */
final class SetOperationLowering {
  private SetOperationLowering() {}

  static LoweredRelation lower(SetOp operation, OuterRows outer) {
    CorrelationDomain domain = CorrelationDomain.of(operation, outer);
    List<LoweredRelation> branches =
        operation.getInputs().stream().map(input -> Lowering.lower(input, domain.outer())).toList();
    List<Symbol> columns = SymbolicRelation.symbols(Rels.fields(operation));
    return domain.joinBack(
        outer,
        operation instanceof Union && operation.all
            ? unionAll(branches, domain.key(), columns)
            : compare(operation, branches, domain.key(), columns));
  }

  /** A row's identity is its branch's number and then its identity there, padded with NULLs. */
  private static LoweredRelation unionAll(
      List<LoweredRelation> branches, List<Symbol> key, List<Symbol> columns) {
    List<Symbol> identity = new ArrayList<>(List.of(new Symbol("$branch", DataType.BIGINT)));
    List<Map<Symbol, RexNode>> values = new ArrayList<>();
    for (LoweredRelation branch : branches) {
      Map<Symbol, RexNode> filled =
          new HashMap<>(Map.of(identity.get(0), Rex.integer(values.size() + 1)));
      for (Symbol part : branch.identity()) {
        Optional<Symbol> free =
            identity.stream()
                .filter(slot -> slot.type().equals(part.type()) && !filled.containsKey(slot))
                .findFirst();
        Symbol slot = free.orElseGet(part::twin);
        if (free.isEmpty()) {
          identity.add(slot);
        }
        filled.put(slot, part.reference());
      }
      values.add(filled);
    }
    List<Symbol> all = Stream.of(key, columns, identity).flatMap(List::stream).toList();
    List<RelNode> inputs = new ArrayList<>();
    for (LoweredRelation branch : branches) {
      Map<Symbol, RexNode> filled = values.get(inputs.size());
      List<RexNode> row = new ArrayList<>(Symbol.references(Rels.concat(key, branch.columns())));
      identity.forEach(slot -> row.add(filled.getOrDefault(slot, Rex.literal(slot.type(), null))));
      inputs.add(branch.relation().project(all, row).node());
    }
    return new LoweredRelation(new SymbolicRelation(Rels.unionAll(inputs), all), columns, identity);
  }

  private static LoweredRelation compare(
      SetOp operation, List<LoweredRelation> branches, List<Symbol> key, List<Symbol> columns) {
    Symbol copy = new Symbol("$occurrence", DataType.BIGINT);
    Symbol side = new Symbol("$side", DataType.BIGINT);
    List<Symbol> identity = operation.all ? Rels.concat(columns, List.of(copy)) : columns;
    List<Symbol> groupKeys = Rels.concat(key, identity);
    List<Symbol> all = Rels.concat(groupKeys, List.of(side));
    List<RelNode> inputs = new ArrayList<>();
    for (LoweredRelation branch : branches) {
      List<Symbol> values = Rels.concat(key, branch.columns());
      SymbolicRelation rows =
          operation.all ? branch.relation().numbered(values, copy) : branch.relation();
      List<RexNode> row =
          Symbol.references(operation.all ? Rels.concat(values, List.of(copy)) : values);
      inputs.add(rows.project(all, Rels.concat(row, List.of(Rex.integer(inputs.size())))).node());
    }
    SymbolicRelation both = new SymbolicRelation(Rels.unionAll(inputs), all);
    if (operation instanceof Union) {
      return new LoweredRelation(both.distinct(groupKeys), columns, identity);
    }
    List<AggregateMeasure> measures =
        Stream.of("min", "max")
            .map(
                function ->
                    AggregateMeasure.of(function, both.node(), List.of(both.position(side))))
            .toList();
    Symbol firstSide = side.twin();
    Symbol lastSide = side.twin();
    SymbolicRelation groups =
        both.aggregate(groupKeys, measures, all, List.of(firstSide, lastSide));
    RexNode kept =
        operation instanceof Intersect
            ? Rex.and(
                List.of(
                    Rex.call("=", firstSide.reference(), Rex.integer(0)),
                    Rex.call("=", lastSide.reference(), Rex.integer(1))))
            : Rex.call("=", lastSide.reference(), Rex.integer(0));
    return new LoweredRelation(groups.filter(kept), columns, identity);
  }
}
