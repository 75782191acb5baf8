package org.ulamdb.sql.rel;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlOperator;

/** Writes expressions for people: in EXPLAIN, as the names of computed columns, in messages. */
public final class ExpressionText {
  private static final int MAX_NAME_LENGTH = 40;

  private ExpressionText() {}

  /** The text of an expression over columns with these names. */
  public static String of(RexNode expression, List<String> columns) {
    if (expression instanceof RexInputRef column) {
      return columns.get(column.getIndex());
    }
    if (expression instanceof RexLiteral literal) {
      Object value = Rex.value(literal);
      return value == null
          ? "NULL"
          : value instanceof Number || value instanceof Boolean
              ? value.toString()
              : "'" + value + "'";
    }
    SqlOperator operator = ((RexCall) expression).getOperator();
    String name = operator.getName();
    List<RexNode> operands = Rex.operands(expression);
    if (operator instanceof Symbol) {
      return operator instanceof OuterParameter ? "outer." + name : name;
    }
    if (operator instanceof Subquery) {
      return name.toLowerCase(Locale.ROOT) + "(subquery)";
    }
    if (name.equals("error")) {
      return name;
    }
    if (name.equals(ScalarOperator.CAST)) {
      return operand(operands.get(0), columns) + "::" + Rex.type(expression);
    }
    if (isInfix(expression)) {
      return operands.stream()
          .map(each -> operand(each, columns))
          .collect(joining(" " + name + " "));
    }
    return operands.stream().map(each -> of(each, columns)).collect(joining(", ", name + "(", ")"));
  }

  private static boolean isInfix(RexNode expression) {
    return expression instanceof RexCall call
        && call.operandCount() > 1
        && call.getOperator().getName().matches("\\W+|AND|OR|i?like|is .*");
  }

  private static String operand(RexNode expression, List<String> columns) {
    String text = of(expression, columns);
    return isInfix(expression) ? "(" + text + ")" : text;
  }

  /** A name for a column that holds an expression over columns with these names. */
  public static String name(RexNode expression, List<String> columns) {
    RexNode shown =
        ScalarOperator.isNamed(expression, ScalarOperator.CAST)
            ? Rex.operands(expression).get(0)
            : expression;
    String text = operand(shown, columns);
    return text.length() <= MAX_NAME_LENGTH ? text : "expression";
  }

  /** The parts of a message that reads {@code a = 1, b = 2}. */
  public static List<RexNode> assignments(List<String> names, List<RexNode> values) {
    List<RexNode> parts = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      parts.add(Rex.text((i == 0 ? "" : ", ") + names.get(i) + " = "));
      parts.add(values.get(i));
    }
    return parts;
  }
}
