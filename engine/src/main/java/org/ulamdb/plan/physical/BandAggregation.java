package org.ulamdb.plan.physical;

import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.logical.LogicalAggregate;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.util.ImmutableBitSet;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.RowBuffer;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.estimate.Measures;
import org.ulamdb.exec.ScanOperator;
import org.ulamdb.exec.aggregate.AggregateColumn;
import org.ulamdb.exec.aggregate.BandMeansOperator;
import org.ulamdb.exec.expression.ProgramInterpreter;
import org.ulamdb.exec.expression.VectorProgram;
import org.ulamdb.exec.runtime.Operator;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.rel.AggregateMeasure;
import org.ulamdb.sql.rel.Randomness;
import org.ulamdb.sql.rel.RelTypes;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.sql.rel.ScenarioValues;

/**
 * Sums a piecewise linear function of one random value for many scenarios, as with retentions and
 * layers. The rows are first condensed by {@link BandMeansOperator}, at the breakpoints of all
 * scenarios, so that no row is visited once for each.
 *
 * <pre>
 * SUM(LEAST(x, r)) by r        SUM(LEAST(mean, r) * n) by r
 *   Join                  =&gt;     Join
 *     scenarios                    scenarios
 *     claims                       mean and n of x, between each r and the next
 *                                    claims
 * </pre>
 *
 * Expressions are rewritten over the new join's row: the scenario's columns, the rows' keys, the
 * value, and n.
 */
final class BandAggregation implements AggregateRewrite {
  private static final int FEWEST_SCENARIOS = 3;
  private static final int MOST_EDGES = 4096;

  /** With fewer rows for each band, condensing them saves nothing. */
  private static final int FEWEST_ROWS_PER_BAND = 4;

  private final LogicalAggregate aggregate;
  private final RelNode scenarios;
  private final RelNode rows;
  private final int scenariosStart;
  private final int rowsStart;
  private final List<RexNode> rowKeys = new ArrayList<>();
  private final Set<RexNode> values = new LinkedHashSet<>();
  private final List<RexNode> keys = new ArrayList<>();
  private final List<RexNode> terms = new ArrayList<>();
  private RexNode condition = Rex.TRUE;

  private BandAggregation(LogicalAggregate aggregate, Join join, int side) {
    this.aggregate = aggregate;
    scenarios = join.getInput(side);
    rows = join.getInput(1 - side);
    scenariosStart = side == 0 ? 0 : Rels.width(rows);
    rowsStart = side == 0 ? Rels.width(scenarios) : 0;
  }

  /**
   * The rewrite, if the aggregate has the form. Takes its input's columns and filters, over the
   * joined row.
   */
  static Optional<AggregateRewrite> of(
      LogicalAggregate aggregate, Join join, List<RexNode> columns, List<RexNode> filters) {
    // Without keys, a count of no rows would have to be 0.
    return Stream.of(0, 1)
        .filter(side -> aggregate.getGroupCount() > 0)
        .filter(
            side ->
                join.getInput(side) instanceof StoreQuery list
                    && ScenarioValues.isOnlySourceOf(list.query()))
        .map(side -> new BandAggregation(aggregate, join, side))
        .filter(
            rewrite ->
                rewrite.divide(
                    columns, Rex.and(Rels.concat(List.of(join.getCondition()), filters))))
        .findFirst()
        .map(AggregateRewrite.class::cast);
  }

  private boolean divide(List<RexNode> columns, RexNode filter) {
    for (int column : aggregate.getGroupSet()) {
      RexNode key = columns.get(column);
      if (readsOnly(key, scenariosStart, scenarios)) {
        keys.add(RexUtil.shift(key, -scenariosStart));
      } else if (key instanceof RexInputRef own
          && !Randomness.of(rows).isRandom(own.getIndex() - rowsStart)) {
        keys.add(new RexInputRef(Rels.width(scenarios) + rowKeys.size(), key.getType()));
        rowKeys.add(RexUtil.shift(key, -rowsStart));
      } else {
        return false;
      }
    }
    for (AggregateMeasure measure : AggregateMeasure.listOf(aggregate)) {
      AggregateColumn call = measure.aggregation();
      RexNode argument =
          call.arguments().isEmpty() ? Rex.TRUE : columns.get(call.arguments().get(0));
      boolean counts = measure.function().equals("count");
      boolean sums =
          measure.function().equals("sum")
              && (Rex.type(argument).equals(DataType.DOUBLE) || Rex.type(argument).isInteger());
      if (call.distinct() || !(counts || sums)) {
        return false;
      }
      RexNode term =
          counts
              ? Rex.choose(Rex.call("is null", overBands(argument)), Rex.integer(0), Rex.integer(1))
              : overBands(argument);
      terms.add(
          call.filterColumn() < 0
              ? term
              : Rex.choose(
                  overBands(columns.get(call.filterColumn())),
                  term,
                  counts ? Rex.integer(0) : Rex.literal(Rex.type(term), null)));
    }
    condition = overBands(filter);
    // The value is computed for all rows, also those that a condition would have kept it from.
    return values.size() == 1
        && values.stream()
            .allMatch(
                value ->
                    Rex.type(value).equals(DataType.DOUBLE)
                        && !Rex.canFail(value)
                        && Randomness.of(rows).isRandom(value));
  }

  private static boolean readsOnly(RexNode expression, int start, RelNode side) {
    return ImmutableBitSet.range(start, start + Rels.width(side))
        .contains(RelOptUtil.InputFinder.bits(expression));
  }

  private RexNode value() {
    return new RexInputRef(Rels.width(scenarios) + rowKeys.size(), RelTypes.of(DataType.DOUBLE));
  }

  /** Each largest number that is of the rows alone is taken for the value. */
  private RexNode overBands(RexNode part) {
    if (readsOnly(part, scenariosStart, scenarios)) {
      return RexUtil.shift(part, -scenariosStart);
    }
    if (part instanceof RexCall call
        && (!readsOnly(part, rowsStart, rows) || !Rex.type(part).equals(DataType.DOUBLE))) {
      return call.clone(call.getType(), call.getOperands().stream().map(this::overBands).toList());
    }
    values.add(RexUtil.shift(part, -rowsStart));
    return Rex.type(part).equals(DataType.DOUBLE) ? value() : part;
  }

  @Override
  public Optional<Operator> build(OperatorBuilder builder, ColumnDemand demand) {
    List<RexNode> read = Rels.concat(rowKeys, List.copyOf(values));
    RelNode narrow = Rels.project(rows, read, Collections.nCopies(read.size(), "value"));
    Optional<double[]> edges =
        builder.build(scenarios) instanceof ScanOperator scan
            ? edges(scan.rows())
            : Optional.empty();
    if (edges.isEmpty()) {
      return Optional.empty();
    }
    Operator input =
        builder.build(
            narrow,
            new ColumnDemand(
                ImmutableBitSet.range(read.size()), ImmutableBitSet.range(rowKeys.size())));
    // Which keys are condensed must not depend on the other worlds of a block.
    if (input.hasFixedRows()
        ? input.estimatedRows() < FEWEST_ROWS_PER_BAND * edges.get().length
        : !rowKeys.isEmpty()) {
      return Optional.empty();
    }
    // The expression for n is never evaluated. It only says that n is random.
    RelNode bands =
        Rels.extend(
            narrow,
            List.of(Rex.cast(Rels.column(narrow, rowKeys.size()), DataType.BIGINT)),
            List.of("n"));
    builder.standIn(bands, onBands -> new BandMeansOperator(input, edges.get()));
    return Optional.of(
        builder.build(above(Rels.filter(Rels.crossJoin(scenarios, bands), condition)), demand));
  }

  private Optional<double[]> edges(RowBuffer list) {
    if (list.size() < FEWEST_SCENARIOS) {
      return Optional.empty();
    }
    Map<RexNode, ProgramInterpreter> programs = new HashMap<>();
    SortedSet<Double> points = new TreeSet<>();
    Bundle scenario = new Bundle(Worlds.range(0, 1), ColumnVector.allocate(Rels.types(scenarios)));
    Breakpoints breakpoints =
        new Breakpoints(
            value(),
            part -> evaluate(programs.computeIfAbsent(part, BandAggregation::program), scenario),
            points);
    for (int row = 0; row < list.size(); row++) {
      ColumnVector[] columns = list.chunk(row);
      for (int column = 0; column < columns.length; column++) {
        scenario.column(column).setConstant(columns[column], RowBuffer.position(row));
      }
      if (!breakpoints.add(condition) || !terms.stream().allMatch(breakpoints::add)) {
        return Optional.empty();
      }
    }
    return !points.isEmpty() && points.size() <= MOST_EDGES
        ? Optional.of(Doubles.toArray(points))
        : Optional.empty();
  }

  private static ProgramInterpreter program(RexNode expression) {
    return new ProgramInterpreter(
        VectorProgram.of(List.of(OperatorBuilder.expression(expression))));
  }

  private static double evaluate(ProgramInterpreter program, Bundle scenario) {
    try {
      return Measures.toDouble(program.evaluate(scenario)[0], 0);
    } catch (UlamException failsWhereReached) {
      return Double.NaN;
    }
  }

  private RelNode above(RelNode joined) {
    RexNode count = Rels.column(joined, Rels.width(joined) - 1);
    List<RexNode> columns =
        Rels.concat(keys, Lists.transform(terms, term -> Rex.call("*", term, count)));
    RelNode weighted = Rels.project(joined, columns, Collections.nCopies(columns.size(), "value"));
    List<AggregateMeasure> sums =
        Lists.transform(
            Rels.range(keys.size(), columns.size()),
            column -> AggregateMeasure.of("sum", weighted, List.of(column)));
    RelNode totals = Rels.aggregate(weighted, keys.size(), sums);
    return Rels.cast(totals, Rels.types(aggregate));
  }
}
