package org.ulamdb.sql.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.antlr.v4.runtime.Token;
import org.apache.calcite.sql.JoinConditionType;
import org.apache.calcite.sql.JoinType;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlJoin;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.CancellationPoint;
import org.ulamdb.sql.rel.Rels;

/** Shorthand for the nodes of Calcite's syntax tree. */
public final class SqlNodes {
  private SqlNodes() {}

  public static SqlParserPos position(Token token) {
    CancellationPoint.poll();
    return new SqlParserPos(token.getLine(), token.getCharPositionInLine() + 1);
  }

  public static SqlIdentifier identifier(Token token, String... names) {
    return new SqlIdentifier(List.of(names), position(token));
  }

  /** {@code *}, or {@code table.*}. */
  public static SqlNode star(Token token, String... table) {
    return new SqlIdentifier(Rels.concat(List.of(table), List.of("")), position(token));
  }

  public static SqlNodeList list(Token token, List<? extends SqlNode> nodes) {
    return new SqlNodeList(nodes, position(token));
  }

  /** {@code node AS name (columns)}. */
  public static SqlNode alias(Token token, SqlNode node, String name, List<String> columns) {
    List<SqlNode> operands = new ArrayList<>(List.of(node, identifier(token, name)));
    columns.forEach(column -> operands.add(identifier(token, column)));
    return SqlStdOperatorTable.AS.createCall(position(token), operands);
  }

  public static SqlNode alias(Token token, SqlNode node, String name) {
    return alias(token, node, name, List.of());
  }

  public static SqlNode lateral(Token token, SqlNode query) {
    return SqlStdOperatorTable.LATERAL.createCall(position(token), query);
  }

  public static SqlSelect select(Token token, List<SqlNode> items, @Nullable SqlNode from) {
    return new SqlSelect(
        position(token),
        null,
        list(token, items),
        from,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null);
  }

  public static SqlSelect selectAll(Token token, SqlNode from) {
    return select(token, List.of(star(token)), from);
  }

  /** A SELECT of some values, without FROM. */
  public static SqlSelect row(Token token, List<SqlNode> values) {
    return select(token, numbered(token, values), null);
  }

  public static List<SqlNode> numbered(Token token, List<SqlNode> values) {
    return IntStream.range(0, values.size())
        .mapToObj(i -> alias(token, values.get(i), "$" + i))
        .toList();
  }

  public static SqlJoin join(
      Token token,
      SqlNode left,
      SqlNode right,
      JoinType type,
      boolean natural,
      @Nullable SqlNode condition) {
    SqlParserPos position = position(token);
    JoinConditionType conditionType =
        condition == null
            ? JoinConditionType.NONE
            : condition instanceof SqlNodeList ? JoinConditionType.USING : JoinConditionType.ON;
    return new SqlJoin(
        position,
        left,
        SqlLiteral.createBoolean(natural, position),
        type.symbol(position),
        right,
        conditionType.symbol(position),
        condition);
  }

  /** The tables of a FROM clause, as if separated by commas. */
  public static Optional<SqlNode> product(Token token, List<SqlNode> tables) {
    return tables.stream()
        .reduce((left, right) -> join(token, left, right, JoinType.COMMA, false, null));
  }
}
