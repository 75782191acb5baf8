package org.ulamdb.sql.syntax;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import org.antlr.v4.runtime.Token;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.sql.rel.PlainOperator;
import org.ulamdb.sql.rel.RelTypes;

/**
 * The Calcite operator that carries a {@link QueryForm} in the syntax tree. To the validator each
 * is a UNION: the one kind of query whose operands are queries that see the scope around them.
 */
public final class QueryOperator extends PlainOperator {
  private final QueryForm form;
  private final Token token;

  private QueryOperator(QueryForm form, Token token) {
    super(form.getClass().getSimpleName() + "@" + token.getStartIndex(), SqlKind.UNION);
    this.form = form;
    this.token = token;
  }

  public static SqlNode call(QueryForm form, Token token, List<SqlNode> operands) {
    return new QueryOperator(form, token).createCall(SqlNodes.position(token), operands);
  }

  public static Optional<QueryOperator> of(SqlNode node) {
    return node instanceof SqlCall call && call.getOperator() instanceof QueryOperator operator
        ? Optional.of(operator)
        : Optional.empty();
  }

  public QueryForm form() {
    return form;
  }

  public Token token() {
    return token;
  }

  @Override
  public RelDataType deriveType(SqlValidator validator, SqlValidatorScope scope, SqlCall call) {
    List<List<ColumnSchema>> operands =
        call.getOperandList().stream()
            .map(
                operand ->
                    RelTypes.fields(requireNonNull(validator.getNamespace(operand)).getRowType()))
            .toList();
    return RelTypes.row(Positions.at(token, () -> form.fields(operands)));
  }

  @Override
  public void validateCall(
      SqlCall call,
      SqlValidator validator,
      SqlValidatorScope scope,
      SqlValidatorScope operandScope) {
    validator.validateQuery(call, operandScope, validator.getUnknownType());
  }

  @Override
  public boolean argumentMustBeScalar(int ordinal) {
    return false;
  }
}
