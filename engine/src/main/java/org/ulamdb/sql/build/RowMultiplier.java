package org.ulamdb.sql.build;

import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlSelect;
import org.ulamdb.bundle.DataType;
import org.ulamdb.sql.syntax.ExpressionForm;
import org.ulamdb.sql.syntax.ExpressionOperator;
import org.ulamdb.sql.syntax.QueryForm;
import org.ulamdb.sql.syntax.QueryOperator;
import org.ulamdb.sql.syntax.SqlNodes;

/** Makes several rows of each row of a table, by a join with their numbers. */
final class RowMultiplier {
  private static final String NUMBER = "$copy";

  private final ExpressionBuilder expressions;
  private final ParserRuleContext clause;
  private final Token where;
  private final String numbers;
  private final int copies;

  RowMultiplier(BuildContext context, ParserRuleContext clause, int copies) {
    this.clause = clause;
    this.copies = copies;
    expressions = new ExpressionBuilder(context);
    where = context.at(clause);
    numbers = context.translation().generateName();
  }

  SqlNode number() {
    return SqlNodes.identifier(where, numbers, NUMBER);
  }

  private SqlNode integer(long value) {
    return expressions.constant(clause, DataType.BIGINT, value);
  }

  /** The first value in the first copy, the second in the second, and so on. */
  SqlNode choose(List<SqlNode> values) {
    List<SqlNode> operands = new ArrayList<>();
    for (int i = 0; i < copies; i++) {
      operands.add(expressions.call("=", clause, number(), integer(i)));
      operands.add(values.get(i));
    }
    operands.add(expressions.constant(clause, DataType.NULL, null));
    return ExpressionOperator.call(ExpressionForm.Lazy.CASE, where, operands);
  }

  SqlSelect select(List<SqlNode> items, SqlNode table) {
    SqlNode series =
        QueryOperator.call(
            new QueryForm.Numbers(NUMBER),
            where,
            List.of(SqlNodes.row(where, List.of(integer(0), integer(copies - 1L), integer(1)))));
    return SqlNodes.select(
        where,
        items,
        SqlNodes.product(where, List.of(table, SqlNodes.alias(where, series, numbers)))
            .orElseThrow());
  }
}
