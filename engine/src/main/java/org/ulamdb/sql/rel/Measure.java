package org.ulamdb.sql.rel;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.logical.LogicalAggregate;
import org.ulamdb.aggregate.AggregateCall;
import org.ulamdb.aggregate.Aggregates;
import org.ulamdb.exec.Aggregation;
import org.ulamdb.function.Argument;

/** One aggregate of a {@link LogicalAggregate}, in the executor's terms. */
public record Measure(String name, String function, Aggregation aggregation) {
  /** A built-in aggregate of some columns whose types it takes as they are. */
  public static Measure of(String function, RelNode input, List<Integer> columns) {
    List<Argument> arguments = Rex.arguments(Rels.columns(input, columns));
    AggregateCall call = Aggregates.find(function).orElseThrow().bind(arguments);
    return new Measure(function, function, new Aggregation(call, columns));
  }

  public static List<Measure> listOf(LogicalAggregate aggregate) {
    return aggregate.getAggCallList().stream()
        .map(
            call ->
                new Measure(
                    requireNonNull(call.getName()),
                    call.getAggregation().getName(),
                    ((AggregateOperator) call.getAggregation()).aggregation(call)))
        .toList();
  }

  org.apache.calcite.rel.core.AggregateCall toCalcite() {
    boolean filtered = aggregation.filterColumn() >= 0;
    AggregateOperator operator = new AggregateOperator(function, aggregation.call(), filtered);
    return org.apache.calcite.rel.core.AggregateCall.create(
        operator,
        aggregation.distinct(),
        false,
        false,
        List.of(),
        Rels.concat(
            aggregation.arguments(), filtered ? List.of(aggregation.filterColumn()) : List.of()),
        -1,
        null,
        Rels.collation(aggregation.order()),
        RelTypes.of(aggregation.call().result()),
        name);
  }

  /** Every input column that it reads. */
  public List<Integer> columns() {
    List<Integer> columns = new ArrayList<>(aggregation.arguments());
    aggregation.order().forEach(key -> columns.add(key.column()));
    if (aggregation.filterColumn() >= 0) {
      columns.add(aggregation.filterColumn());
    }
    return columns;
  }

  /** The same aggregate over an input whose columns have moved. */
  public Measure moved(UnaryOperator<Integer> position) {
    int filter = aggregation.filterColumn();
    return new Measure(
        name,
        function,
        new Aggregation(
            aggregation.call(),
            aggregation.arguments().stream().map(position).toList(),
            aggregation.distinct(),
            filter < 0 ? filter : position.apply(filter),
            Rels.moved(aggregation.order(), position)));
  }

  public Measure named(String newName) {
    return new Measure(newName, function, aggregation);
  }
}
