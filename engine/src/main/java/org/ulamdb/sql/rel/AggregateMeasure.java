package org.ulamdb.sql.rel;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.logical.LogicalAggregate;
import org.ulamdb.aggregate.AggregateFunctions;
import org.ulamdb.aggregate.ResolvedAggregate;
import org.ulamdb.exec.aggregate.AggregateColumn;
import org.ulamdb.function.ScalarArgument;

/** One aggregate of a {@link LogicalAggregate}, in the executor's terms. */
public record AggregateMeasure(String name, String function, AggregateColumn aggregation) {
  /** A built-in aggregate of some columns whose types it takes as they are. */
  public static AggregateMeasure of(String function, RelNode input, List<Integer> columns) {
    List<ScalarArgument> arguments = Rex.arguments(Rels.columns(input, columns));
    ResolvedAggregate call = AggregateFunctions.find(function).orElseThrow().bind(arguments);
    return new AggregateMeasure(function, function, new AggregateColumn(call, columns));
  }

  public static List<AggregateMeasure> listOf(LogicalAggregate aggregate) {
    return aggregate.getAggCallList().stream()
        .map(
            call ->
                new AggregateMeasure(
                    requireNonNull(call.getName()),
                    call.getAggregation().getName(),
                    ((AggregateFunctionOperator) call.getAggregation()).aggregation(call)))
        .toList();
  }

  org.apache.calcite.rel.core.AggregateCall toCalcite() {
    boolean filtered = aggregation.filterColumn() >= 0;
    AggregateFunctionOperator operator =
        new AggregateFunctionOperator(function, aggregation.call(), filtered);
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
  public AggregateMeasure moved(UnaryOperator<Integer> position) {
    int filter = aggregation.filterColumn();
    return new AggregateMeasure(
        name,
        function,
        new AggregateColumn(
            aggregation.call(),
            aggregation.arguments().stream().map(position).toList(),
            aggregation.distinct(),
            filter < 0 ? filter : position.apply(filter),
            Rels.moved(aggregation.order(), position)));
  }

  public AggregateMeasure named(String newName) {
    return new AggregateMeasure(newName, function, aggregation);
  }
}
