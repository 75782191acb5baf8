package org.ulamdb.sql.convert;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexNode;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.DataType;
import org.ulamdb.sql.rel.AggregateMeasure;
import org.ulamdb.sql.rel.CallSite;
import org.ulamdb.sql.rel.ExpressionText;
import org.ulamdb.sql.rel.Generate;
import org.ulamdb.sql.rel.OuterParameter;
import org.ulamdb.sql.rel.ProcessCall;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.sql.rel.Subquery;
import org.ulamdb.sql.syntax.QueryForm;
import org.ulamdb.vg.VgCall;
import org.ulamdb.vg.VgFunction;

/**
 * Converts a VG call in a WITH, or one that takes a table: its arguments become one row, to which
 * the call appends its own.
 */
final class VgConverter {
  private final RelOptCluster cluster;
  private final QueryForm.VgTable form;
  private final @Nullable OuterParameter loop;

  VgConverter(RelOptCluster cluster, QueryForm.VgTable form, @Nullable OuterParameter loop) {
    this.cluster = cluster;
    this.form = form;
    this.loop = loop;
  }

  RelNode convert(List<RelNode> operands) {
    VgFunction function = form.function();
    VgCall call = form.bind(operands.stream().map(Rels::fields).toList());
    RelNode scalars = Rels.unit(cluster);
    List<RelNode> tables = new ArrayList<>();
    for (int i = 0; i < form.names().size(); i++) {
      if (function.takesTable(i)) {
        tables.add(Rels.cast(operands.get(i), call.tables().get(tables.size())));
      } else {
        RelNode row = atMostOneRow(operands.get(i));
        scalars = Rels.isUnit(scalars) ? row : Rels.crossJoin(scalars, row);
      }
    }
    RelNode input = Rels.cast(scalars, call.scalars());
    CallSite site =
        new CallSite(call, form.place(), function.isOneValue() || function.takesTable(0));
    if (call.generator() instanceof ProcessCall process) {
      Optional<RelNode> path = new ProcessCallConverter(site, process, input, loop).convert();
      if (path.isPresent()) {
        return path.get();
      }
    }
    int count = Rels.width(input);
    SelectScope arguments = new SelectScope(null, List.of(), input);
    List<Integer> probes =
        arguments.columnsOf(needed(call, Rels.columns(input, Rels.range(0, count))));
    input = arguments.plan();
    for (RelNode table : tables) {
      input = ifAnyRow(input, table);
    }
    int width = Rels.width(input);
    RelNode generated =
        new Generate(
            Rels.concat(List.of(input), tables),
            site,
            Rels.range(0, count),
            IntStream.range(0, probes.size())
                .boxed()
                .collect(Collectors.toMap(i -> i, probes::get)),
            loop,
            new Generate.Unit.Once());
    return Rels.project(
        generated,
        Rels.columns(generated, Rels.range(width, Rels.width(generated))),
        site.outputs().stream().map(ColumnSchema::name).toList());
  }

  /** Appends to each of a scope's rows a draw of its own from one table. */
  RelNode forEachRow(SelectScope scope, RelNode operand) {
    VgCall call = form.bind(List.of(Rels.fields(operand)));
    RelNode table = Rels.cast(operand, call.tables().get(0));
    return new Generate(
        List.of(ifAnyRow(scope.plan(), table), table),
        new CallSite(call, form.place(), true),
        List.of(),
        loop,
        new Generate.Unit.EachRow(scope.visibleColumns()));
  }

  /** Said here, an empty table is an ordinary reason for a row to be missing. */
  private static RelNode ifAnyRow(RelNode input, RelNode table) {
    return Rels.filter(input, new Subquery(Subquery.Use.EXISTS, table, List.of()).call(List.of()));
  }

  /** For the first arguments, values that are NULL where the argument's NULL stops the call. */
  static List<RexNode> needed(VgCall call, List<RexNode> arguments) {
    if (!call.parameters().trailingNullsIgnored()) {
      return arguments;
    }
    int unnamed = call.parameters().scalars().size();
    List<RexNode> needed = new ArrayList<>(arguments.subList(0, 1));
    for (int i = 1; i < unnamed - 1; i++) {
      RexNode later = Rex.coalesce(arguments.subList(i + 1, unnamed));
      needed.add(
          Rex.choose(
              Rex.call("is null", later), Rex.literal(DataType.DOUBLE, 0.0), arguments.get(i)));
    }
    return needed;
  }

  /** A parameter query's row if it has one, no row if it has none, and an error otherwise. */
  private RelNode atMostOneRow(RelNode query) {
    if (Rels.hasExactlyOneRow(query)) {
      return query;
    }
    int width = Rels.width(query);
    List<AggregateMeasure> measures = new ArrayList<>();
    for (int column = 0; column < width; column++) {
      measures.add(
          AggregateMeasure.of("any_value", query, List.of(column))
              .named(Rels.names(query).get(column)));
    }
    measures.add(AggregateMeasure.of("count", query, List.of()));
    RelNode counted = Rels.aggregate(query, 0, measures);
    RexNode count = Rels.column(counted, width);
    RexNode check =
        Rex.choose(
            Rex.call(">", count, Rex.integer(1)),
            severalRows(query, count),
            Rex.call("=", count, Rex.integer(1)));
    return Rels.select(Rels.filter(counted, check), Rels.range(0, width));
  }

  private RexNode severalRows(RelNode query, RexNode count) {
    List<RexNode> message = new ArrayList<>();
    message.addAll(
        List.of(
            Rex.text(form.function().name() + ": a parameter query must give one row, but gave "),
            count));
    List<OuterParameter> outer =
        OuterParameter.freeIn(query).stream().filter(each -> !each.equals(loop)).toList();
    if (!outer.isEmpty()) {
      message.add(Rex.text(" for "));
      message.addAll(
          ExpressionText.assignments(
              outer.stream().map(OuterParameter::getName).toList(),
              outer.stream().map(OuterParameter::reference).toList()));
    }
    message.add(Rex.text(". Aggregate its rows, or add a condition."));
    return Rex.error(message);
  }
}
