package org.ulamdb.sql.validate;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlJoin;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.validate.SqlValidatorUtil;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.syntax.ExpressionForm;
import org.ulamdb.sql.syntax.ExpressionOperator;

/** The columns that USING and NATURAL make one, which a query may then name without a table. */
public final class CommonColumns {
  private final QueryValidator validator;

  public CommonColumns(QueryValidator validator) {
    this.validator = validator;
  }

  public List<String> namesOf(SqlJoin join) {
    return Objects.requireNonNullElse(validator.usingNames(join), List.of());
  }

  /** What a name stands for in a validated FROM clause, unless that is missing or ambiguous. */
  public Optional<SqlNode> find(SqlNode from, SqlIdentifier name) {
    List<SqlNode> found = all(from, name);
    return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
  }

  public boolean has(SqlNode from, String name) {
    return !all(from, new SqlIdentifier(name, from.getParserPosition())).isEmpty();
  }

  private List<SqlNode> all(SqlNode from, SqlIdentifier name) {
    if (from.getKind() == SqlKind.LATERAL) {
      return all(((SqlCall) from).operand(0), name);
    }
    if (!(from instanceof SqlJoin join)) {
      String table = requireNonNull(SqlValidatorUtil.alias(from));
      return validator.columnsOf(from).stream()
          .filter(name.getSimple()::equalsIgnoreCase)
          .<SqlNode>map(
              column -> new SqlIdentifier(List.of(table, column), name.getParserPosition()))
          .toList();
    }
    List<SqlNode> left = all(join.getLeft(), name);
    List<SqlNode> right = all(join.getRight(), name);
    if (namesOf(join).stream().noneMatch(name.getSimple()::equalsIgnoreCase)) {
      return Rels.concat(left, right);
    }
    return switch (join.getJoinType()) {
      case RIGHT -> right;
      case FULL ->
          List.of(
              ExpressionOperator.call(
                  ExpressionForm.Lazy.COALESCE, validator.script(), Rels.concat(left, right)));
      default -> left;
    };
  }
}
