package org.ulamdb.sql.syntax;

import java.util.List;
import java.util.stream.Stream;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlJoin;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlSelect;
import org.ulamdb.grammar.UlamParser.JoinContext;

/** The joins of the syntax tree that Calcite's validator takes for plain ones. */
public abstract sealed class JoinSyntax extends SqlJoin {
  private JoinSyntax(SqlJoin plain) {
    super(
        plain.getParserPosition(),
        plain.getLeft(),
        plain.isNaturalNode(),
        plain.getJoinTypeNode(),
        plain.getRight(),
        plain.getConditionTypeNode(),
        plain.getCondition());
  }

  /** An ASOF join, whose names resolve as those of an inner or a left join do. */
  public static final class AsOf extends JoinSyntax {
    public AsOf(SqlJoin plain) {
      super(plain);
    }
  }

  /**
   * A SEMI or an ANTI join. To hide its right table from the rest of the query, the validator sees
   * {@code left JOIN (no columns) ON EXISTS (SELECT FROM right WHERE condition)}.
   */
  public static final class Semi extends JoinSyntax {
    /** The query after EXISTS. It lacks the conditions that USING or NATURAL stand for. */
    public final SqlSelect partners;

    /** The join as the user wrote it. */
    public final JoinContext written;

    /** The columns that its ON names without a table, which the validator goes on to qualify. */
    public final List<SqlIdentifier> unqualified;

    public Semi(SqlJoin plain, SqlSelect partners, JoinContext written) {
      super(plain);
      this.partners = partners;
      this.written = written;
      unqualified = Stream.ofNullable(partners.getWhere()).flatMap(Semi::simpleNames).toList();
    }

    private static Stream<SqlIdentifier> simpleNames(SqlNode node) {
      if (node instanceof SqlIdentifier name && name.isSimple()) {
        return Stream.of(new SqlIdentifier(name.getSimple(), name.getParserPosition()));
      }
      return ExpressionOperator.of(node).isPresent()
          ? ((SqlCall) node).getOperandList().stream().flatMap(Semi::simpleNames)
          : Stream.empty();
    }
  }
}
