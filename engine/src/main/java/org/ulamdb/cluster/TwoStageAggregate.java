package org.ulamdb.cluster;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.logical.LogicalAggregate;
import org.apache.calcite.rex.RexNode;
import org.ulamdb.aggregate.PartialStates;
import org.ulamdb.aggregate.ResolvedAggregate;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.DataType;
import org.ulamdb.exec.ProjectOperator;
import org.ulamdb.exec.aggregate.AggregateColumn;
import org.ulamdb.exec.aggregate.AggregateOperator;
import org.ulamdb.exec.runtime.Operator;
import org.ulamdb.plan.physical.OperatorBuilder;
import org.ulamdb.sql.rel.AggregateMeasure;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;

/**
 * An aggregate in two stages: one over some of its rows, and one over the results of those.
 *
 * <pre>
 * AVG(x)     =&gt;    SUM(s) / SUM(n)
 *                    SUM(x) AS s, COUNT(x) AS n
 * </pre>
 */
final class TwoStageAggregate {
  /** For the functions whose results merge as they are, the function that merges them. */
  private static final Map<String, String> MERGED_BY =
      Map.of(
          "count",
          "sum",
          "count_if",
          "sum",
          "sum",
          "sum",
          "product",
          "product",
          "min",
          "min",
          "max",
          "max",
          "bool_and",
          "bool_and",
          "bool_or",
          "bool_or");

  private final List<Integer> keys;
  private final List<AggregateColumn> firstStage = new ArrayList<>();
  private final List<AggregateColumn> secondStage = new ArrayList<>();
  private final List<RexNode> results = new ArrayList<>();
  private RelNode input;

  /** Takes an aggregate that has no {@link #obstacle}. */
  TwoStageAggregate(LogicalAggregate aggregate) {
    keys = Rels.range(0, aggregate.getGroupCount());
    input = aggregate.getInput();
    results.addAll(Rels.columns(aggregate, keys));
    AggregateMeasure.listOf(aggregate)
        .forEach(measure -> results.add(split(measure.aggregation())));
  }

  /** The first of an aggregate's functions that needs all of a group's rows at once. */
  static Optional<String> obstacle(LogicalAggregate aggregate) {
    return AggregateMeasure.listOf(aggregate).stream()
        .filter(measure -> !merges(measure.aggregation()))
        .map(each -> each.function() + (each.aggregation().distinct() ? "(DISTINCT ...)" : ""))
        .findFirst();
  }

  private static boolean merges(AggregateColumn aggregation) {
    String function = aggregation.call().sqlName();
    return !aggregation.distinct()
        && (MERGED_BY.containsKey(function)
            || function.equals("avg")
            || PartialStates.canExport(aggregation.call()));
  }

  private RexNode split(AggregateColumn whole) {
    ResolvedAggregate call = whole.call();
    String merging = MERGED_BY.get(call.sqlName());
    if (merging != null) {
      return stages(whole, bind(merging, call.result()));
    }
    if (PartialStates.canExport(call)) {
      return stages(
          like(whole, PartialStates.exporting(call), whole.arguments()),
          PartialStates.merging(call));
    }
    int column = whole.arguments().get(0);
    DataType type = call.parameters().get(0);
    if (type.equals(DataType.BIGINT)) {
      // A sum may overflow where the average does not.
      type = DataType.DOUBLE;
      RexNode real = Rex.cast(Rels.column(input, column), type);
      column = Rels.width(input);
      input = Rels.extend(input, List.of(real), List.of("$real"));
    }
    RexNode sum = split(like(whole, bind("sum", type), List.of(column)));
    RexNode count = split(like(whole, bind("count", type), List.of(column)));
    return Rex.choose(
        Rex.call(">", count, Rex.integer(0)),
        Rex.call("/", Rex.cast(sum, DataType.DOUBLE), Rex.cast(count, DataType.DOUBLE)),
        Rex.literal(DataType.DOUBLE, null));
  }

  private static AggregateColumn like(
      AggregateColumn whole, ResolvedAggregate call, List<Integer> arguments) {
    return new AggregateColumn(call, arguments, false, whole.filterColumn(), List.of());
  }

  private ResolvedAggregate bind(String function, DataType type) {
    return AggregateMeasure.of(function, columnsOf(List.of(type)), List.of(0)).aggregation().call();
  }

  private RelNode columnsOf(List<DataType> types) {
    List<ColumnSchema> fields =
        Rels.fields(Rels.range(0, types.size()).stream().map(i -> "c" + i).toList(), types);
    return Rels.values(input.getCluster(), fields, List.of());
  }

  /** Adds a call to each stage, and returns the second's column. */
  private RexNode stages(AggregateColumn first, ResolvedAggregate second) {
    int column = keys.size() + firstStage.size();
    firstStage.add(first);
    secondStage.add(new AggregateColumn(second, List.of(column)));
    return Rels.column(columnsOf(Collections.nCopies(column + 1, second.result())), column);
  }

  /** The plan of the rows that the first stage takes. */
  RelNode input() {
    return input;
  }

  Operator first(Operator someRows) {
    return new AggregateOperator(someRows, keys, firstStage);
  }

  Operator second(Operator parts) {
    return new ProjectOperator(
        new AggregateOperator(parts, keys, secondStage),
        results.stream().map(OperatorBuilder::expression).toList());
  }
}
