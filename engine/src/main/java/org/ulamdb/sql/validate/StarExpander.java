package org.ulamdb.sql.validate;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.antlr.v4.runtime.ParserRuleContext;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.sql.validate.SqlValidatorUtil;
import org.ulamdb.grammar.UlamParser.ColumnNameContext;
import org.ulamdb.grammar.UlamParser.LabelContext;
import org.ulamdb.grammar.UlamParser.ReplacementContext;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.syntax.ModifiedStar;
import org.ulamdb.sql.syntax.ParseTrees;
import org.ulamdb.sql.syntax.Positions;

/**
 * Expands each {@link ModifiedStar} of a SELECT whose FROM has been validated, and ORDER BY ALL.
 */
final class StarExpander {
  private final QueryValidator validator;
  private final SqlSelect select;

  StarExpander(QueryValidator validator, SqlSelect select) {
    this.validator = validator;
    this.select = select;
  }

  void expand() {
    SqlNodeList items = select.getSelectList();
    for (int i = items.size() - 1; i >= 0; i--) {
      if (items.get(i) instanceof ModifiedStar star) {
        List<SqlNode> columns = columnsOf(star);
        if (star.written.exclude() != null) {
          star.written.exclude().columnName().forEach(name -> exclude(columns, name));
        }
        if (star.written.replace() != null) {
          for (ReplacementContext replacement : star.written.replace().replacement()) {
            columns.set(find(columns, replacement.label()), items.remove(i + 1));
          }
        }
        items.remove(i);
        items.addAll(i, columns);
        if (items.isEmpty()) {
          throw Positions.invalid(star.written, "This leaves no column to select.");
        }
      }
    }
    SqlNodeList order = select.getOrderList();
    if (order != null && order.size() == 1 && isAll(order.get(0))) {
      SqlNode all = order.remove(0);
      int width =
          items.stream()
              .mapToInt(
                  item ->
                      item instanceof SqlIdentifier star && star.isStar()
                          ? columnsOf(star).size()
                          : 1)
              .sum();
      IntStream.rangeClosed(1, width).forEach(column -> order.add(withColumn(all, column)));
    }
  }

  private List<SqlNode> columnsOf(SqlIdentifier star) {
    return new ArrayList<>(validator.expandStar(SqlNodeList.of(star), select, false));
  }

  private void exclude(List<SqlNode> columns, ColumnNameContext name) {
    boolean removed =
        columns.removeIf(
            column ->
                nameOf(column).equalsIgnoreCase(ParseTrees.name(name.column))
                    && (name.table == null
                        || (SqlUtil.stripAs(column) instanceof SqlIdentifier qualified
                            && qualified
                                .names
                                .get(0)
                                .equalsIgnoreCase(ParseTrees.name(name.table)))));
    if (!removed) {
      throw noSuchColumn(columns, name.column);
    }
  }

  private int find(List<SqlNode> columns, LabelContext name) {
    int position =
        Iterables.indexOf(
            columns, column -> nameOf(column).equalsIgnoreCase(ParseTrees.name(name)));
    if (position < 0) {
      throw noSuchColumn(columns, name);
    }
    return position;
  }

  private static UlamException noSuchColumn(List<SqlNode> columns, ParserRuleContext name) {
    return Positions.invalid(
        name,
        ParseTrees.noSuchColumn(
            ParseTrees.name(name), Lists.transform(columns, StarExpander::nameOf)));
  }

  /** The name in its table, whatever number a duplicate has been given. */
  private static String nameOf(SqlNode column) {
    SqlNode value = SqlUtil.stripAs(column);
    return requireNonNull(SqlValidatorUtil.alias(value instanceof SqlIdentifier ? value : column));
  }

  private static boolean isAll(SqlNode key) {
    if (key.getKind() == SqlKind.DESCENDING || key.getKind() == SqlKind.NULLS_FIRST) {
      return isAll(((SqlCall) key).operand(0));
    }
    return key instanceof SqlIdentifier star && star.isStar();
  }

  private static SqlNode withColumn(SqlNode key, int column) {
    return key instanceof SqlCall direction
        ? direction
            .getOperator()
            .createCall(key.getParserPosition(), withColumn(direction.operand(0), column))
        : SqlLiteral.createExactNumeric(Integer.toString(column), key.getParserPosition());
  }
}
