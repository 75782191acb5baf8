package org.ulamdb.plan.storesql;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.ulamdb.bundle.DataType;
import org.ulamdb.exec.SortKey;
import org.ulamdb.exec.aggregate.AggregateColumn;
import org.ulamdb.exec.window.WindowColumn;
import org.ulamdb.exec.window.WindowFrame;
import org.ulamdb.sql.rel.Over;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.store.StoreSql;

/**
 * Writes the aggregates, windows, orders and CASEs of the store's SQL, for {@link StoreSqlWriter}.
 */
public final class StoreClauses {
  private StoreClauses() {}

  static String choice(List<String> operands) {
    StringBuilder sql = new StringBuilder("(CASE");
    for (int i = 0; i + 1 < operands.size(); i += 2) {
      sql.append(" WHEN ").append(operands.get(i)).append(" THEN ").append(operands.get(i + 1));
    }
    return sql.append(" ELSE ")
        .append(operands.get(operands.size() - 1))
        .append(" END)")
        .toString();
  }

  public static String orderBy(List<SortKey> order, List<String> columns) {
    return order.isEmpty()
        ? ""
        : order.stream()
            .map(
                key ->
                    columns.get(key.column())
                        + (key.descending() ? " DESC" : " ASC")
                        + (key.nullsFirst() ? " NULLS FIRST" : " NULLS LAST"))
            .collect(joining(", ", " ORDER BY ", ""));
  }

  static String aggregate(AggregateColumn aggregation, List<String> columns) {
    String call =
        aggregation.call().sqlName()
            + "("
            + arguments(aggregation.distinct(), aggregation.arguments(), columns)
            + orderBy(aggregation.order(), columns)
            + ")";
    int filter = aggregation.filterColumn();
    return StoreSql.cast(
        filter < 0 ? call : call + " FILTER (WHERE " + columns.get(filter) + ")",
        aggregation.call().result());
  }

  /** The literal that a column is, if projections show that. */
  static Optional<RexNode> literalAt(RelNode node, int column) {
    if (!(node instanceof LogicalProject project)) {
      return Optional.empty();
    }
    RexNode value = Rels.expressions(project).get(column);
    return value instanceof RexInputRef below
        ? literalAt(project.getInput(), below.getIndex())
        : Optional.of(value).filter(RexLiteral.class::isInstance);
  }

  static String window(Over over, List<String> columns) {
    WindowColumn column = over.column();
    String partition =
        over.partition().isEmpty()
            ? ""
            : "PARTITION BY " + arguments(false, over.partition(), columns);
    String sql =
        "%s(%s%s) OVER (%s%s%s)"
            .formatted(
                column.call().sqlName(),
                arguments(column.distinct(), column.arguments(), columns),
                column.ignoreNulls() ? " IGNORE NULLS" : "",
                partition,
                orderBy(over.order(), columns),
                frame(over));
    return StoreSql.cast(sql, column.call().result());
  }

  private static String arguments(boolean distinct, List<Integer> positions, List<String> columns) {
    return (distinct ? "DISTINCT " : "")
        + positions.stream().map(columns::get).collect(joining(", "));
  }

  private static String frame(Over over) {
    WindowFrame frame = over.column().frame();
    if (frame.equals(WindowFrame.DEFAULT)) {
      return "";
    }
    boolean inDays =
        frame.unit() == WindowFrame.Unit.RANGE
            && over.order().size() == 1
            && Rels.types(over).get(over.order().get(0).column()).equals(DataType.DATE);
    return " %s BETWEEN %s AND %s"
        .formatted(
            frame.unit(),
            bound(frame.start(), "PRECEDING", inDays),
            bound(frame.end(), "FOLLOWING", inDays));
  }

  private static String bound(WindowFrame.Bound bound, String side, boolean inDays) {
    BigDecimal offset = bound.offset();
    if (offset == null) {
      return "UNBOUNDED " + side;
    }
    if (offset.signum() == 0) {
      return "CURRENT ROW";
    }
    String distance = offset.abs().stripTrailingZeros().toPlainString();
    return (inDays ? "INTERVAL " + distance + " DAY" : distance)
        + (offset.signum() < 0 ? " PRECEDING" : " FOLLOWING");
  }
}
