package org.ulamdb.plan;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.logical.LogicalAggregate;
import org.apache.calcite.rex.RexNode;
import org.ulamdb.aggregate.AggregateCall;
import org.ulamdb.aggregate.ExportedStates;
import org.ulamdb.bundle.Field;
import org.ulamdb.bundle.Type;
import org.ulamdb.exec.Aggregate;
import org.ulamdb.exec.Aggregation;
import org.ulamdb.exec.Operator;
import org.ulamdb.exec.Project;
import org.ulamdb.sql.rel.Measure;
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
final class PartialAggregate {
  /** For the functions whose results merge as they are, the function that merges them. */
  private static final Map<String, String> MERGED_BY =
      Map.of(
          "count", "sum",
          "count_if", "sum",
          "sum", "sum",
          "min", "min",
          "max", "max",
          "bool_and", "bool_and",
          "bool_or", "bool_or");

  private final List<Integer> keys;
  private final List<Aggregation> firstStage = new ArrayList<>();
  private final List<Aggregation> secondStage = new ArrayList<>();
  private final List<RexNode> results = new ArrayList<>();
  private RelNode input;

  /** Takes an aggregate that has no {@link #obstacle}. */
  PartialAggregate(LogicalAggregate aggregate) {
    keys = Rels.range(0, aggregate.getGroupCount());
    input = aggregate.getInput();
    results.addAll(Rels.columns(aggregate, keys));
    Measure.listOf(aggregate).forEach(measure -> results.add(split(measure.aggregation())));
  }

  /** The first of an aggregate's functions that needs all of a group's rows at once. */
  static Optional<String> obstacle(LogicalAggregate aggregate) {
    return Measure.listOf(aggregate).stream()
        .filter(measure -> !merges(measure.aggregation()))
        .map(each -> each.function() + (each.aggregation().distinct() ? "(DISTINCT ...)" : ""))
        .findFirst();
  }

  private static boolean merges(Aggregation aggregation) {
    String function = aggregation.call().sqlName();
    return !aggregation.distinct()
        && (MERGED_BY.containsKey(function)
            || function.equals("avg")
            || ExportedStates.canExport(aggregation.call()));
  }

  private RexNode split(Aggregation whole) {
    AggregateCall call = whole.call();
    String merging = MERGED_BY.get(call.sqlName());
    if (merging != null) {
      return stages(whole, bind(merging, call.result()));
    }
    if (ExportedStates.canExport(call)) {
      return stages(
          like(whole, ExportedStates.exporting(call), whole.arguments()),
          ExportedStates.merging(call));
    }
    int column = whole.arguments().get(0);
    Type type = call.parameters().get(0);
    if (type.equals(Type.BIGINT)) {
      // A sum may overflow where the average does not.
      type = Type.DOUBLE;
      RexNode real = Rex.cast(Rels.column(input, column), type);
      column = Rels.width(input);
      input = Rels.extend(input, List.of(real), List.of("$real"));
    }
    RexNode sum = split(like(whole, bind("sum", type), List.of(column)));
    RexNode count = split(like(whole, bind("count", type), List.of(column)));
    return Rex.choose(
        Rex.call(">", count, Rex.integer(0)),
        Rex.call("/", Rex.cast(sum, Type.DOUBLE), Rex.cast(count, Type.DOUBLE)),
        Rex.literal(Type.DOUBLE, null));
  }

  private static Aggregation like(Aggregation whole, AggregateCall call, List<Integer> arguments) {
    return new Aggregation(call, arguments, false, whole.filterColumn(), List.of());
  }

  private AggregateCall bind(String function, Type type) {
    return Measure.of(function, columnsOf(List.of(type)), List.of(0)).aggregation().call();
  }

  private RelNode columnsOf(List<Type> types) {
    List<Field> fields =
        Rels.fields(Rels.range(0, types.size()).stream().map(i -> "c" + i).toList(), types);
    return Rels.values(input.getCluster(), fields, List.of());
  }

  /** Adds a call to each stage, and returns the second's column. */
  private RexNode stages(Aggregation first, AggregateCall second) {
    int column = keys.size() + firstStage.size();
    firstStage.add(first);
    secondStage.add(new Aggregation(second, List.of(column)));
    return Rels.column(columnsOf(Collections.nCopies(column + 1, second.result())), column);
  }

  /** The plan of the rows that the first stage takes. */
  RelNode input() {
    return input;
  }

  Operator first(Operator someRows) {
    return new Aggregate(someRows, keys, firstStage);
  }

  Operator second(Operator parts) {
    return new Project(
        new Aggregate(parts, keys, secondStage),
        results.stream().map(OperatorBuilder::expression).toList());
  }
}
