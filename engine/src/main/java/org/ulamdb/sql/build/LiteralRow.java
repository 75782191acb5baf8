package org.ulamdb.sql.build;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlNode;
import org.ulamdb.bundle.DataType;
import org.ulamdb.grammar.UlamParser.QueryContext;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.syntax.ExpressionForm;
import org.ulamdb.sql.syntax.ExpressionOperator;
import org.ulamdb.sql.syntax.ParameterValue;
import org.ulamdb.sql.syntax.ParseTrees;

/**
 * Reads the one row of an INSERT's VALUES without a plan, if its cells are literals or parameters.
 */
public final class LiteralRow {
  private LiteralRow() {}

  /** The cells, cast to some types. If one cannot be, the plan of the INSERT will say why. */
  public static Optional<List<ParameterValue>> of(
      QueryCompiler compiler, QueryContext query, List<DataType> types) {
    List<? extends ParserRuleContext> cells = QueryCompiler.singleRow(query).orElse(List.of());
    if (cells.size() != types.size()
        || types.contains(DataType.ARRAY)
        || !cells.stream().allMatch(LiteralRow::isLiteral)) {
      return Optional.empty();
    }
    ExpressionBuilder expressions =
        new ExpressionBuilder(new CompilationUnit(compiler, query, "").context());
    List<ParameterValue> row = new ArrayList<>();
    try {
      for (ParserRuleContext cell : cells) {
        valueOf(expressions.visit(cell))
            .ifPresent(value -> row.add(value.as(types.get(row.size()))));
      }
    } catch (UlamException invalid) {
      return Optional.empty();
    }
    return row.size() == cells.size() ? Optional.of(row) : Optional.empty();
  }

  private static boolean isLiteral(ParserRuleContext cell) {
    return ParseTrees.find(cell, TerminalNode.class).size() <= 2;
  }

  private static Optional<ParameterValue> valueOf(SqlNode node) {
    ExpressionForm form = ExpressionOperator.of(node).map(ExpressionOperator::form).orElse(null);
    if (form instanceof ExpressionForm.Cast cast) {
      return valueOf(((SqlCall) node).operand(0)).map(text -> text.as(cast.target()));
    }
    return form instanceof ExpressionForm.Constant constant
        ? Optional.of(new ParameterValue(constant.type(), constant.value()))
        : Optional.empty();
  }
}
