package org.ulamdb.sql.convert;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.DataType;
import org.ulamdb.sql.rel.Apply;
import org.ulamdb.sql.rel.CallSite;
import org.ulamdb.sql.rel.Generate;
import org.ulamdb.sql.rel.Keyed;
import org.ulamdb.sql.rel.OuterParameter;
import org.ulamdb.sql.rel.PlanSubstitution;
import org.ulamdb.sql.rel.ProcessCall;
import org.ulamdb.sql.rel.ProcessPlan;
import org.ulamdb.sql.rel.ProjectedColumns;
import org.ulamdb.sql.rel.RandomInputs;
import org.ulamdb.sql.rel.Randomness;
import org.ulamdb.sql.rel.Recursion;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.sql.rel.Subquery;
import org.ulamdb.vg.VgCall;

/**
 * Converts the call of a process that is more than a VG function of its arguments. One whose state
 * is a table, or which reads random tables of several rows, becomes a {@link Recursion}. Random
 * tables of one row become further arguments. Either way the plan shows what the path has in common
 * with the rest of its world.
 */
final class ProcessCallConverter {
  private final CallSite site;
  private final ProcessCall call;
  private final @Nullable OuterParameter loop;

  /** The arguments in the order of the parameters, and then the number of steps. */
  private final RelNode arguments;

  private final int parameters;

  /** Takes the row of the arguments as they were written. */
  ProcessCallConverter(
      CallSite site, ProcessCall call, RelNode written, @Nullable OuterParameter loop) {
    this.site = site;
    this.call = call;
    this.loop = loop;
    parameters = call.sources().size();
    arguments = Rels.select(written, Rels.concat(call.sources(), List.of(parameters)));
  }

  /** The path's rows, unless the call can run as it is. */
  Optional<RelNode> convert() {
    ProcessPlan process =
        call.plan().forRandomParameters(Randomness.of(arguments).columns().clear(parameters));
    if (process instanceof ProcessPlan.TableValued plan) {
      return Optional.of(iterated(plan.start(), plan.step(), Optional.of(plan.state())));
    }
    if (!(process instanceof ProcessPlan.Written plan)) {
      return Optional.empty();
    }
    RandomInputs inputs = new RandomInputs(parameters);
    Apply start = inputs.takeFrom(plan.start());
    Apply step = inputs.takeFrom(plan.step());
    if (inputs.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        inputs.isComplete() && inputs.tables().isEmpty()
            ? generated(
                new ProcessPlan.Written(
                    plan.name(), inputs.allParameters(), inputs.bound(start), inputs.bound(step)),
                inputs.appendRows(arguments))
            : iterated(plan.start(), plan.step(), Optional.empty()));
  }

  /** Takes the arguments, the steps, and then the further arguments. */
  private RelNode generated(ProcessPlan.Written plan, RelNode row) {
    List<Integer> scalars = new ArrayList<>(Rels.range(0, Rels.width(row)));
    scalars.add(scalars.remove(parameters));
    VgCall written = site.call();
    VgCall extended =
        new VgCall(
            written.name(),
            scalars.stream().map(Rels.types(row)::get).toList(),
            List.of(),
            new VgCall.ParameterNames(
                call.sources().stream().map(written.parameters().scalars()::get).toList(),
                List.of()),
            written.outputs(),
            new VgCall.Rows.Determined(Set.of(plan.parameters())),
            new ProcessCall(written.name(), plan, IntStream.range(0, plan.parameters()).toArray()));
    RelNode path =
        new Generate(
            List.of(row),
            new CallSite(extended, site.place(), site.cheap()),
            scalars,
            Maps.toMap(Rels.range(0, parameters), argument -> argument),
            loop,
            new Generate.Unit.Once());
    return named(path, Rels.range(Rels.width(row), Rels.width(path)));
  }

  private RelNode named(RelNode rows, List<Integer> columns) {
    return Rels.project(
        rows,
        Rels.columns(rows, columns),
        site.outputs().stream().map(ColumnSchema::name).toList());
  }

  /**
   * Arguments that need no query are written into the parts, where they do not keep anything from
   * the store.
   */
  private RelNode iterated(Apply start, Apply step, Optional<RelNode> state) {
    Map<OuterParameter, Integer> queried = new LinkedHashMap<>();
    List<RexNode> values = new ArrayList<>();
    for (ColumnSchema field : Rels.fields(arguments)) {
      int column = values.size();
      Optional<RexNode> direct = valueOf(arguments, column);
      OuterParameter parameter =
          new OuterParameter(field.name(), field.type(), Randomness.of(arguments).isRandom(column));
      if (direct.isEmpty()) {
        queried.put(parameter, column);
      }
      values.add(direct.orElseGet(parameter::reference));
    }
    RelNode path = recursion(start, step, state, values);
    boolean needsRow = !queried.isEmpty() || !Rels.hasExactlyOneRow(arguments);
    RelNode rows =
        needsRow ? new Apply(new Keyed(arguments, List.of()), path, false, queried, null) : path;
    int first = Rels.width(rows) - Rels.width(path);
    int number = Rels.width(rows) - 1;
    return named(
        Rels.filter(rows, Rex.call(">", Rels.column(rows, number), Rex.integer(0))),
        Rels.concat(List.of(number), Rels.range(first, number - 1)));
  }

  /**
   * The expression of a column of a row that is computed from nothing but constants and outer rows.
   */
  private static Optional<RexNode> valueOf(RelNode row, int column) {
    ProjectedColumns projected = ProjectedColumns.of(row);
    RexNode value = projected.columns().get(column);
    if (Rex.operators(value, Subquery.class).findAny().isPresent()) {
      return Optional.empty();
    }
    Map<Integer, RexNode> inputs = new HashMap<>();
    for (int input : RelOptUtil.InputFinder.bits(value)) {
      if (!(projected.input() instanceof Join join
          && join.getCondition().equals(Rex.TRUE)
          && join.getJoinType() == JoinRelType.INNER)) {
        return Optional.empty();
      }
      int left = Rels.width(join.getLeft());
      Optional<RexNode> below =
          input < left ? valueOf(join.getLeft(), input) : valueOf(join.getRight(), input - left);
      if (below.isEmpty()) {
        return Optional.empty();
      }
      inputs.put(input, below.get());
    }
    return Optional.of(
        Rex.rewrite(
            value,
            part ->
                part instanceof RexInputRef input
                    ? requireNonNull(inputs.get(input.getIndex()))
                    : part));
  }

  private RelNode recursion(
      Apply start, Apply step, Optional<RelNode> state, List<RexNode> values) {
    RelOptCluster cluster = arguments.getCluster();
    ProcessPlan plan = call.plan();
    Recursion.Round round = new Recursion.Round(site.key(), loop);
    RexNode steps = values.get(parameters);
    List<ColumnSchema> columns = Rels.fields(step.right());
    boolean stepsDiffer = Randomness.NONE.isRandom(steps);
    boolean correlated =
        loop != null
            || values.stream()
                .anyMatch(
                    value -> Rex.operators(value, OuterParameter.class).findAny().isPresent());
    Recursion.Previous previous =
        new Recursion.Previous(
            cluster,
            Rels.concat(columns, List.of(new ColumnSchema("$steps", DataType.DOUBLE))),
            new Recursion.Form.Path(site.call().name(), plan.keys()),
            new Randomness(
                ImmutableBitSet.range(plan.keys(), columns.size() + (stepsDiffer ? 1 : 0)),
                ImmutableBitSet.of(),
                stepsDiffer,
                true),
            correlated ? round.loop() : null);
    List<RexNode> inputs =
        Rels.concat(values.subList(0, parameters), List.of(round.number().reference()));
    RelNode unit = Rels.unit(cluster);
    RelNode next =
        state.isPresent()
            ? applied(
                step,
                inputs,
                unit,
                Map.of(state.get(), Rels.select(previous, Rels.range(0, Rels.width(state.get())))))
            : applied(step, inputs, previous, Map.of());
    return new Recursion(
        Rels.extend(applied(start, inputs, unit, Map.of()), List.of(steps), List.of("$steps")),
        Rels.extend(next, List.of(steps), List.of("$steps")),
        previous,
        round);
  }

  /**
   * A part's rows in a round.
   *
   * @param inputs the values of the arguments, and the step's number
   * @param row has the part's other inputs
   */
  private static RelNode applied(
      Apply part, List<RexNode> inputs, RelNode row, Map<RelNode, RelNode> tables) {
    Map<OuterParameter, RexNode> values = new HashMap<>();
    Map<OuterParameter, Integer> columns = new LinkedHashMap<>();
    part.parameters()
        .forEach(
            (parameter, column) -> {
              if (column <= inputs.size()) {
                values.put(parameter, inputs.get(column - 1));
              } else {
                columns.put(parameter, column - 1 - inputs.size());
              }
            });
    // The number makes this row depend on the round, and with it all that the part draws.
    RelNode left =
        new Keyed(Rels.extend(row, List.of(Iterables.getLast(inputs)), List.of("step")), List.of());
    RelNode rows =
        new Apply(
            left,
            PlanSubstitution.of(tables, values).applyTo(part.right()),
            false,
            columns,
            part.loop().orElse(null));
    return Rels.select(rows, Rels.range(Rels.width(left), Rels.width(rows)));
  }
}
