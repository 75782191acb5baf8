package org.ulamdb.sql.convert;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexNode;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.DataType;
import org.ulamdb.exec.SortKey;
import org.ulamdb.exec.window.WindowFrame;
import org.ulamdb.sql.rel.CallSite;
import org.ulamdb.sql.rel.ExpressionText;
import org.ulamdb.sql.rel.Generate;
import org.ulamdb.sql.rel.Keyed;
import org.ulamdb.sql.rel.Over;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.sql.syntax.ParseTrees;
import org.ulamdb.sql.syntax.QueryForm;
import org.ulamdb.vg.VgFunction;
import org.ulamdb.vg.library.VgLibrary;

/**
 * Converts REPAIR KEY, which keeps one row for each key in a world. A key draws one uniform number,
 * and each of its rows owns a stretch of the unit interval as long as its share of the weight.
 */
final class RepairKeyConverter {
  /** Rows with smaller shares come first, where a double has the digits for their stretches. */
  private static final double SMALL_SHARE = 1e-6;

  private final SelectScope rows;
  private final int width;
  private final List<Integer> key;
  private final long callKey;

  /** Takes the table's columns, followed by the weight. */
  RepairKeyConverter(RelNode weighted, QueryForm.Repair form, @Nullable CorrelationScope outer) {
    rows = new SelectScope(outer, List.of(), weighted);
    width = Rels.width(weighted) - 1;
    key =
        form.key().stream()
            .map(column -> ParseTrees.column(column, Rels.names(weighted).subList(0, width)))
            .distinct()
            .toList();
    callKey = form.callKey();
  }

  RelNode convert() {
    RexNode given = Rex.cast(rows.column(width), DataType.DOUBLE);
    RexNode valid = Rex.and(List.of(Rex.call(">=", given, real(0)), Rex.call("isfinite", given)));
    int weight =
        checked(
            given,
            valid,
            List.of(Rex.text("a weight must be a finite number, zero or more, but is "), given));
    RexNode sum = window("sum", List.of(weight), List.of(), WindowFrame.DEFAULT);
    RexNode share =
        Rex.call(
            "/",
            rows.column(weight),
            rows.column(
                checked(
                    sum,
                    Rex.call(">", sum, real(0)),
                    List.of(Rex.text("some weight must be above zero")))));
    int shareColumn = rows.columnsOf(List.of(share)).get(0);
    rows.setPlan(Over.rowNumber(rows.plan(), key, List.of()));
    int number = Rels.width(rows.plan()) - 1;
    List<SortKey> order =
        Rels.ascending(
            Rels.concat(
                rows.columnsOf(
                    List.of(Rex.call("least", rows.column(shareColumn), real(SMALL_SHARE)))),
                List.of(number)));
    // Each stretch starts exactly where the one before ends, and the last one has no end.
    WindowFrame earlier =
        new WindowFrame(
            WindowFrame.Unit.ROWS,
            WindowFrame.Bound.UNBOUNDED,
            WindowFrame.Bound.preceding(BigDecimal.ONE));
    WindowFrame next =
        new WindowFrame(
            WindowFrame.Unit.ROWS,
            WindowFrame.Bound.following(BigDecimal.ONE),
            WindowFrame.Bound.following(BigDecimal.ONE));
    int from =
        rows.columnsOf(
                List.of(
                    Rex.coalesce(
                        List.of(window("sum", List.of(shareColumn), order, earlier), real(0)))))
            .get(0);
    int to =
        rows.columnsOf(
                List.of(Rex.coalesce(List.of(window("min", List.of(from), order, next), real(1)))))
            .get(0);
    RexNode drawn = draw();
    RexNode chosen =
        Rex.and(
            List.of(
                Rex.call(">", rows.column(shareColumn), real(0)),
                Rex.call(">=", drawn, rows.column(from)),
                Rex.call("<", drawn, rows.column(to))));
    return Rels.select(
        new Keyed(Rels.filter(rows.plan(), chosen), Rels.concat(key, List.of(number))),
        Rels.range(0, width));
  }

  private static RexNode real(double value) {
    return Rex.literal(DataType.DOUBLE, value);
  }

  /** The column for a value, which fails with a complaint about its key unless it is valid. */
  private int checked(RexNode value, RexNode valid, List<RexNode> complaint) {
    List<RexNode> message = new ArrayList<>(List.of(Rex.text("In REPAIR KEY, ")));
    message.addAll(complaint);
    message.add(Rex.text(" for "));
    message.addAll(
        ExpressionText.assignments(
            key.stream().map(Rels.names(rows.plan())::get).toList(),
            Rels.columns(rows.plan(), key)));
    message.add(Rex.text("."));
    int column = Rels.width(rows.plan());
    rows.setPlan(
        Rels.extend(
            rows.plan(),
            List.of(Rex.choose(valid, value, Rex.cast(Rex.error(message), DataType.DOUBLE))),
            List.of("weight")));
    return column;
  }

  private RexNode window(
      String function, List<Integer> arguments, List<SortKey> order, WindowFrame frame) {
    return AggregateWindows.append(rows, function, arguments, key, order, frame);
  }

  /** The rows of a key are one row to the call, and so share its variable. */
  private RexNode draw() {
    List<Integer> ends = rows.columnsOf(List.of(real(0), real(1)));
    List<VgFunction.Scalar> scalars =
        Collections.nCopies(2, new VgFunction.Scalar(null, DataType.DOUBLE));
    CallSite site =
        new CallSite(
            VgLibrary.standard().find("Uniform").orElseThrow().bind(scalars, List.of()),
            callKey,
            true);
    rows.setPlan(
        new Generate(
            List.of(new Keyed(rows.plan(), key)),
            site,
            ends,
            rows.loop(),
            new Generate.Unit.EachRow(width)));
    return rows.lastColumn();
  }
}
