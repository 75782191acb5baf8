package org.ulamdb.sql.build;

import java.util.List;
import org.antlr.v4.runtime.ParserRuleContext;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.ulamdb.grammar.UlamParser.NumberContext;
import org.ulamdb.sql.syntax.ExpressionForm;
import org.ulamdb.sql.syntax.ExpressionOperator;
import org.ulamdb.sql.syntax.ParseTrees;
import org.ulamdb.sql.syntax.Positions;
import org.ulamdb.sql.syntax.SqlNodes;

/** Builds the expressions that a method computes for each row of its FROM, such as its groups. */
public final class RowExpressions {
  private RowExpressions() {}

  /** Refuses an expression that needs other rows. */
  public static SqlNode ofOneRow(BuildContext context, ParserRuleContext expression) {
    SqlNode value = new ExpressionBuilder(context).visit(expression);
    if (ExpressionOperator.contains(
        value, List.of(ExpressionForm.Aggregated.class, ExpressionForm.Windowed.class))) {
      throw Positions.invalid(
          context.at(expression),
          "An aggregate or a window function cannot stand here. Compute it in a query after FROM.");
    }
    return value;
  }

  /** A GROUP BY expression of the statement with some keyword, as an item of a select list. */
  public static SqlNode group(BuildContext context, ParserRuleContext expression, String keyword) {
    if (ParseTrees.sole(expression, NumberContext.class).isPresent()) {
      throw Positions.invalid(
          context.at(expression), "A " + keyword + " has no numbered columns. Name one.");
    }
    SqlNode value = ofOneRow(context, expression);
    return value instanceof SqlIdentifier
        ? value
        : SqlNodes.alias(context.at(expression), value, text(expression));
  }

  /** The name of a column that is computed. */
  public static String text(ParserRuleContext expression) {
    return Positions.text(expression).replaceAll("\\s+", " ");
  }
}
