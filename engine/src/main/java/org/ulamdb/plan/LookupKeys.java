package org.ulamdb.plan;

import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.SetMultimap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rel.logical.LogicalAggregate;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.RowBuffer;
import org.ulamdb.exec.lookup.RangeRepresentatives;
import org.ulamdb.sql.rel.OuterParameter;
import org.ulamdb.sql.rel.Randomness;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.sql.rel.ScalarOperator;
import org.ulamdb.sql.rel.Subquery;

/**
 * Has a process's program compute what the filter of a subquery looks for, which has far fewer
 * values to remember than what it is computed from. For an equality that is its one side, such as
 * {@code FLOOR(worth / 10)}. For a comparison of a DOUBLE with a table's bounds, it is the range in
 * which that lies.
 */
final class LookupKeys {
  /** With more ranges, few would be looked for twice. */
  private static final int MAX_BOUNDS = 1 << 14;

  private final Map<OuterParameter, RexNode> bound;
  private final UnaryOperator<RexNode> inProgram;
  private final Function<RelNode, RowBuffer> store;
  private final Map<RelNode, RelNode> filters = new HashMap<>();

  /**
   * Takes the program's parts.
   *
   * @param bound the value of each parameter in the program, to which the keys are added
   * @param inProgram gives the value of an expression of those
   */
  LookupKeys(
      Map<OuterParameter, RexNode> bound,
      UnaryOperator<RexNode> inProgram,
      Function<RelNode, RowBuffer> store) {
    this.bound = bound;
    this.inProgram = inProgram;
    this.store = store;
  }

  /** A query that reads the keys as parameters. */
  RelNode computedFor(RelNode node) {
    if (node instanceof LogicalFilter filter) {
      return filters.computeIfAbsent(filter, unused -> withKeys(filter));
    }
    return node instanceof LogicalProject
            || node instanceof LogicalAggregate
            || node instanceof Sort
        ? node.copy(node.getTraitSet(), List.of(computedFor(node.getInput(0))))
        : node;
  }

  private RelNode withKeys(LogicalFilter filter) {
    List<RexNode> conjuncts = Rex.conjuncts(filter.getCondition());
    SetMultimap<RexNode, RexNode> bounds = LinkedHashMultimap.create();
    for (RexNode conjunct : conjuncts) {
      for (int side = 0; side < 2 && isBound(conjunct); side++) {
        List<RexNode> sides = Rex.operands(conjunct);
        if (isOfPath(sides.get(side)) && isOfTable(sides.get(1 - side))) {
          bounds.put(sides.get(side), sides.get(1 - side));
        }
      }
    }
    Map<RexNode, RexNode> ranges = new HashMap<>();
    bounds
        .asMap()
        .forEach(
            (value, columns) ->
                rangeOf(value, columns, filter.getInput())
                    .ifPresent(key -> ranges.put(value, key)));
    return Rels.filter(
        filter.getInput(), Rex.and(conjuncts.stream().map(each -> withKey(each, ranges)).toList()));
  }

  private RexNode withKey(RexNode conjunct, Map<RexNode, RexNode> ranges) {
    List<RexNode> sides = new ArrayList<>(Rex.operands(conjunct));
    if (ScalarOperator.isEquality(conjunct)) {
      sides.replaceAll(side -> isOfPath(side) ? key(inProgram.apply(side)) : side);
    } else if (isBound(conjunct) && sides.stream().anyMatch(LookupKeys::isOfTable)) {
      sides.replaceAll(side -> ranges.getOrDefault(side, side));
    } else {
      return conjunct;
    }
    return ((RexCall) conjunct).clone(conjunct.getType(), sides);
  }

  private static boolean isBound(RexNode conjunct) {
    return Rex.operator(conjunct, ScalarOperator.class)
            .filter(call -> call.getName().matches("[<>]=?"))
            .isPresent()
        && Rex.type(Rex.operands(conjunct).get(0)).equals(DataType.DOUBLE);
  }

  private boolean isOfPath(RexNode side) {
    List<OuterParameter> read = Rex.operators(side, OuterParameter.class).toList();
    return !read.isEmpty()
        && bound.keySet().containsAll(read)
        && RelOptUtil.InputFinder.bits(side).isEmpty()
        && isHarmless(side);
  }

  private static boolean isOfTable(RexNode side) {
    return Rex.operators(side, OuterParameter.class).findAny().isEmpty() && isHarmless(side);
  }

  private static boolean isHarmless(RexNode side) {
    return !Rex.canFail(side) && Rex.operators(side, Subquery.class).findAny().isEmpty();
  }

  private RexNode key(RexNode value) {
    OuterParameter key = new OuterParameter("key", Rex.type(value), true);
    bound.put(key, value);
    return key.reference();
  }

  /** The key that stands for a value among all that some columns of a table hold. */
  private Optional<RexNode> rangeOf(RexNode value, Collection<RexNode> columns, RelNode table) {
    if (!OuterParameter.freeIn(table).isEmpty() || Randomness.of(table).draws()) {
      return Optional.empty();
    }
    RelNode all =
        Rels.unionAll(
            columns.stream()
                .map(column -> Rels.project(table, List.of(column), List.of("bound")))
                .toList());
    RelNode known = Rels.distinct(Rels.filter(all, Rex.call("is not null", Rels.column(all, 0))));
    RowBuffer rows = store.apply(Rels.sort(known, List.of(), null, Rex.integer(MAX_BOUNDS + 1)));
    if (rows.size() > MAX_BOUNDS) {
      return Optional.empty();
    }
    double[] bounds = new double[rows.size()];
    Arrays.setAll(bounds, row -> rows.chunk(row)[0].getDouble(RowBuffer.position(row)));
    RangeRepresentatives ranges = new RangeRepresentatives(bounds);
    return Optional.of(
        key(
            Rex.call(
                new ProgramFunction(
                    "range " + bound.size(), DataType.DOUBLE, false, types -> ranges.kernel()),
                List.of(inProgram.apply(value)))));
  }
}
