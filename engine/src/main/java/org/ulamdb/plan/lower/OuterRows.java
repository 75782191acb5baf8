package org.ulamdb.plan.lower;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.ulamdb.plan.optimize.SymbolicRelation;
import org.ulamdb.sql.rel.Apply;
import org.ulamdb.sql.rel.OuterParameter;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.sql.rel.Symbol;

/**
 * The outer rows for which a correlated part of a query is evaluated, all at once.
 *
 * @param key tells the rows apart in a world
 * @param bindings what each parameter stands for
 * @param shared what has been lowered of the query so far
 */
public record OuterRows(
    SymbolicRelation rows,
    List<Symbol> key,
    Map<OuterParameter, Binding> bindings,
    SharedSubplans shared) {
  /**
   * A parameter's meaning.
   *
   * @param value none for the parameter that stands for a loop row as a whole
   */
  record Binding(Optional<Symbol> value, Binder binder) {}

  /**
   * The rows of a FOR EACH, a lateral join or a subquery's host, as they were when it bound its
   * parameters. Whatever is joined to them later keeps their columns.
   *
   * @param identity keys the variables that are drawn for a row
   * @param visible the columns by which the user knows a row
   */
  record Binder(
      int depth,
      SymbolicRelation rows,
      List<Symbol> key,
      List<Symbol> identity,
      List<Symbol> visible) {}

  /** Outside everything there is one row, with no columns. */
  public static OuterRows none(RelOptCluster cluster) {
    return around(Rels.unit(cluster));
  }

  /** The same, for a query whose large subplans are to be shared. */
  static OuterRows around(RelNode query) {
    return new OuterRows(
        SymbolicRelation.unit(query.getCluster()), List.of(), Map.of(), new SharedSubplans(query));
  }

  /** The outer rows for a part that does not depend on these. */
  OuterRows outermost() {
    return new OuterRows(
        SymbolicRelation.unit(rows.node().getCluster()), List.of(), Map.of(), shared);
  }

  /** The outer rows for what is joined to a part. */
  OuterRows over(LoweredRelation part) {
    return new OuterRows(part.relation(), Rels.concat(key, part.identity()), bindings, shared);
  }

  OuterRows withRows(SymbolicRelation extended) {
    return new OuterRows(extended, key, bindings, shared);
  }

  /** The outer rows for what depends on a part, which is the input of {@code host}. */
  OuterRows bind(RelNode host, LoweredRelation part, Map<OuterParameter, Optional<Symbol>> values) {
    OuterRows inside = over(part);
    int depth =
        bindings.values().stream().mapToInt(each -> each.binder().depth()).max().orElse(0) + 1;
    boolean commonDraws = host instanceof Apply apply && apply.hasCommonDraws();
    List<Symbol> identity =
        Rels.concat(identityFor(host), commonDraws ? List.of() : part.identity());
    Binder binder = new Binder(depth, inside.rows, inside.key, identity, part.columns());
    Map<OuterParameter, Binding> all = new HashMap<>(bindings);
    values.forEach((parameter, value) -> all.put(parameter, new Binding(value, binder)));
    return new OuterRows(inside.rows, inside.key, all, shared);
  }

  Binding binding(OuterParameter parameter) {
    return requireNonNull(bindings.get(parameter));
  }

  /** The innermost rows that a node depends on. */
  Optional<Binder> binderOf(RelNode node) {
    return OuterParameter.freeIn(node).stream()
        .map(parameter -> binding(parameter).binder())
        .max(Comparator.comparingInt(Binder::depth));
  }

  /**
   * The outer part of the identity of a node's variables. It follows from what the node depends on
   * and not from where it is used, so a WITH item has the same values at every reference.
   */
  List<Symbol> identityFor(RelNode node) {
    return binderOf(node).map(Binder::identity).orElse(List.of());
  }

  /** An expression over a part's columns and over parameters, as one over symbols. */
  RexNode symbolic(RexNode expression, List<Symbol> columns) {
    RexNode bound =
        Rex.rewrite(
            expression,
            part ->
                Rex.operator(part, OuterParameter.class)
                    .map(parameter -> binding(parameter).value().orElseThrow().reference())
                    .orElse(part));
    return Rex.rewrite(
        bound,
        part ->
            part instanceof RexInputRef column ? columns.get(column.getIndex()).reference() : part);
  }
}
