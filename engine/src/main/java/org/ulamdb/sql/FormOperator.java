package org.ulamdb.sql;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.antlr.v4.runtime.Token;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlAggFunction;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlFunctionCategory;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.apache.calcite.util.Optionality;
import org.ulamdb.function.Argument;
import org.ulamdb.sql.rel.PlainOperator;
import org.ulamdb.sql.rel.RelTypes;

/** The Calcite operator that carries a {@link Form} in the syntax tree. */
interface FormOperator {
  Form form();

  /** Where it was written. */
  Token token();

  static SqlNode call(Form form, Token token, List<? extends SqlNode> operands) {
    SqlOperator operator =
        form instanceof Form.Aggregated ? new Aggregating(form, token) : new Plain(form, token);
    return operator.createCall(Nodes.position(token), operands);
  }

  static Optional<FormOperator> of(SqlNode node) {
    return node instanceof SqlCall call && call.getOperator() instanceof FormOperator operator
        ? Optional.of(operator)
        : Optional.empty();
  }

  static boolean is(SqlNode node, Class<? extends Form> kind) {
    return of(node).filter(operator -> kind.isInstance(operator.form())).isPresent();
  }

  /** The calls of a form in an expression, outermost first, but not those in its subqueries. */
  static Stream<SqlCall> find(SqlNode node, Class<? extends Form> kind) {
    if (!(node instanceof SqlCall call) || node.isA(SqlKind.QUERY)) {
      return Stream.empty();
    }
    return is(node, kind)
        ? Stream.of(call)
        : call.getOperandList().stream().flatMap(operand -> find(operand, kind));
  }

  static boolean contains(SqlNode node, List<Class<? extends Form>> kinds) {
    return kinds.stream().anyMatch(kind -> find(node, kind).findAny().isPresent());
  }

  private static RelDataType derive(
      FormOperator operator, SqlValidator validator, SqlValidatorScope scope, SqlCall call) {
    List<Argument> arguments = new ArrayList<>();
    for (SqlNode operand : call.getOperandList()) {
      RelDataType type = validator.deriveType(scope.getOperandScope(call), operand);
      if (type.isStruct()) {
        RelTypes.fields(type).forEach(field -> arguments.add(Argument.of(field.type())));
      } else {
        Object literal =
            of(operand).map(FormOperator::form).orElse(null) instanceof Form.Constant constant
                ? constant.value()
                : null;
        arguments.add(new Argument(RelTypes.typeOf(type), literal));
      }
    }
    return RelTypes.of(Positions.at(operator.token(), () -> operator.form().type(arguments)));
  }

  /** Any form but an aggregate. */
  final class Plain extends PlainOperator implements FormOperator {
    private final Form form;
    private final Token token;

    private Plain(Form form, Token token) {
      super(form.signature(), SqlKind.OTHER_FUNCTION);
      this.form = form;
      this.token = token;
    }

    @Override
    public Form form() {
      return form;
    }

    @Override
    public Token token() {
      return token;
    }

    @Override
    public RelDataType deriveType(SqlValidator validator, SqlValidatorScope scope, SqlCall call) {
      return derive(this, validator, scope, call);
    }

    @Override
    public boolean argumentMustBeScalar(int ordinal) {
      return false;
    }
  }

  /** An aggregate, which the validator must recognise to check grouping. */
  final class Aggregating extends SqlAggFunction implements FormOperator {
    private final Form form;
    private final Token token;

    private Aggregating(Form form, Token token) {
      super(
          form.signature(),
          null,
          SqlKind.OTHER_FUNCTION,
          null,
          null,
          null,
          SqlFunctionCategory.SYSTEM,
          false,
          false,
          Optionality.FORBIDDEN);
      this.form = form;
      this.token = token;
    }

    @Override
    public Form form() {
      return form;
    }

    @Override
    public Token token() {
      return token;
    }

    @Override
    public RelDataType deriveType(SqlValidator validator, SqlValidatorScope scope, SqlCall call) {
      return derive(this, validator, scope, call);
    }
  }
}
