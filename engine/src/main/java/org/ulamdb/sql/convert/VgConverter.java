package org.ulamdb.sql.convert;

import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexNode;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.sql.rel.AggregateMeasure;
import org.ulamdb.sql.rel.CallSite;
import org.ulamdb.sql.rel.ExpressionText;
import org.ulamdb.sql.rel.Generate;
import org.ulamdb.sql.rel.OuterParameter;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.sql.rel.Subquery;
import org.ulamdb.sql.syntax.QueryForm;
import org.ulamdb.vg.VgCall;
import org.ulamdb.vg.VgFunction;

/**
 * Converts a VG call in a WITH: its arguments become one row, to which the call appends its own.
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
    for (RelNode table : tables) {
      // Said here, an empty table is an ordinary reason for a row to be missing.
      input =
          Rels.filter(input, new Subquery(Subquery.Use.EXISTS, table, List.of()).call(List.of()));
    }
    int width = Rels.width(input);
    CallSite site = new CallSite(call, form.key(), function.isOneValue() || function.takesTable(0));
    RelNode generated =
        new Generate(
            Rels.concat(List.of(input), tables),
            site,
            Rels.range(0, width),
            loop,
            new Generate.Unit.Once());
    return Rels.project(
        generated,
        Rels.columns(generated, Rels.range(width, Rels.width(generated))),
        site.outputs().stream().map(ColumnSchema::name).toList());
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
