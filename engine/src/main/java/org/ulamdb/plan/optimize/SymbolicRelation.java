package org.ulamdb.plan.optimize;

import static org.ulamdb.plan.optimize.MergeProjectsRule.merged;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.sql.rel.AggregateMeasure;
import org.ulamdb.sql.rel.Over;
import org.ulamdb.sql.rel.Randomness;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.sql.rel.Symbol;

/**
 * A plan whose columns are known by symbols. Rewrites that move much at once use these, and leave
 * the counting of positions to this class.
 */
public record SymbolicRelation(RelNode node, List<Symbol> columns) {
  private static final int FEW_COLUMNS = 16;

  /** A plan with new symbols for its columns. */
  public static SymbolicRelation of(RelNode node) {
    return new SymbolicRelation(node, symbols(Rels.fields(node)));
  }

  public static List<Symbol> symbols(List<ColumnSchema> fields) {
    return fields.stream().map(field -> new Symbol(field.name(), field.type())).toList();
  }

  public static SymbolicRelation unit(RelOptCluster cluster) {
    return of(Rels.unit(cluster));
  }

  public Randomness randomness() {
    return Randomness.of(node);
  }

  public boolean isRandom(Symbol column) {
    return randomness().isRandom(position(column));
  }

  public int position(Symbol column) {
    int position = columns.indexOf(column);
    if (position < 0) {
      throw new IllegalStateException(column + " is not among " + columns);
    }
    return position;
  }

  public List<Integer> positions(List<Symbol> some) {
    if (some.size() <= FEW_COLUMNS) {
      return some.stream().map(this::position).toList();
    }
    // Many columns mostly come in their own order, so each is sought after the one before.
    List<Integer> positions = new ArrayList<>(some.size());
    int next = 0;
    for (Symbol column : some) {
      int ahead = columns.subList(next, columns.size()).indexOf(column);
      int position = ahead < 0 ? position(column) : next + ahead;
      positions.add(position);
      next = position + 1;
    }
    return positions;
  }

  /** An expression over symbols as one over this plan's columns. */
  public RexNode local(RexNode expression) {
    return Rex.rewrite(
        expression,
        part ->
            Rex.operator(part, Symbol.class)
                .map(symbol -> Rels.column(node, position(symbol)))
                .orElse(part));
  }

  /** An expression over a plan's columns as one over what stands for each. */
  public static RexNode symbolic(RexNode expression, List<RexNode> columns) {
    return Rex.rewrite(
        expression,
        part -> part instanceof RexInputRef column ? columns.get(column.getIndex()) : part);
  }

  /** This relation after a node has appended columns to it. */
  public SymbolicRelation appended(RelNode extended, List<Symbol> added) {
    return new SymbolicRelation(extended, Rels.concat(columns, added));
  }

  public SymbolicRelation define(List<Symbol> added, List<RexNode> expressions) {
    return appended(
        merged(Rels.extend(node, expressions.stream().map(this::local).toList(), names(added))),
        added);
  }

  public SymbolicRelation project(List<Symbol> outputs, List<RexNode> expressions) {
    return new SymbolicRelation(
        merged(Rels.project(node, expressions.stream().map(this::local).toList(), names(outputs))),
        outputs);
  }

  public SymbolicRelation select(List<Symbol> kept) {
    return new SymbolicRelation(merged(Rels.select(node, positions(kept))), kept);
  }

  public SymbolicRelation filter(RexNode condition) {
    if (node instanceof Join join
        && join.getJoinType() == JoinRelType.INNER
        && join.getCondition().equals(Rex.TRUE)) {
      return new SymbolicRelation(
          Rels.join(join.getLeft(), join.getRight(), JoinRelType.INNER, local(condition)), columns);
    }
    return new SymbolicRelation(Rels.filter(node, local(condition)), columns);
  }

  public SymbolicRelation cross(SymbolicRelation right) {
    return join(JoinRelType.INNER, right, Rex.TRUE);
  }

  public SymbolicRelation join(JoinRelType type, SymbolicRelation right, RexNode condition) {
    if (type == JoinRelType.INNER && (Rels.isUnit(node) || Rels.isUnit(right.node))) {
      return (Rels.isUnit(node) ? right : this).filter(condition);
    }
    SymbolicRelation pairs = appended(Rels.crossJoin(node, right.node), right.columns);
    return new SymbolicRelation(
        Rels.join(node, right.node, type, pairs.local(condition)), pairs.columns);
  }

  /**
   * Groups the rows. The keys keep their symbols, and the measures get {@code outputs}.
   *
   * @param arguments the symbols for the columns that the measures refer to
   */
  public SymbolicRelation aggregate(
      List<Symbol> keys,
      List<AggregateMeasure> measures,
      List<Symbol> arguments,
      List<Symbol> outputs) {
    List<Symbol> distinctKeys = keys.stream().distinct().toList();
    if (distinctKeys.isEmpty() && measures.isEmpty()) {
      return unit(node.getCluster());
    }
    SymbolicRelation input =
        select(Rels.concat(distinctKeys, arguments).stream().distinct().toList());
    List<AggregateMeasure> moved =
        IntStream.range(0, measures.size())
            .mapToObj(
                i ->
                    measures
                        .get(i)
                        .named(outputs.get(i).getName())
                        .moved(column -> input.position(arguments.get(column))))
            .toList();
    return new SymbolicRelation(
        Rels.aggregate(input.node, distinctKeys.size(), moved), Rels.concat(distinctKeys, outputs));
  }

  public SymbolicRelation distinct(List<Symbol> keys) {
    return aggregate(keys, List.of(), List.of(), List.of());
  }

  /** Appends a number that tells apart the rows that agree in some columns. */
  public SymbolicRelation numbered(List<Symbol> partition, Symbol number) {
    return appended(Over.rowNumber(node, positions(partition), List.of()), List.of(number));
  }

  /** Pairs of columns that must be equal, with NULL equal to NULL. */
  public static RexNode same(List<Symbol> left, List<Symbol> right) {
    return Rex.and(
        IntStream.range(0, left.size())
            .mapToObj(
                i ->
                    Rex.call(
                        "is not distinct from", left.get(i).reference(), right.get(i).reference()))
            .toList());
  }

  private static List<String> names(List<Symbol> symbols) {
    return symbols.stream().map(Symbol::getName).toList();
  }
}
