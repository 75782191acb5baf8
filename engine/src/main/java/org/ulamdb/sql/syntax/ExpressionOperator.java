package org.ulamdb.sql.syntax;

import com.google.common.graph.Traverser;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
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
import org.ulamdb.function.ScalarArgument;
import org.ulamdb.sql.rel.PlainOperator;
import org.ulamdb.sql.rel.RelTypes;

/** The Calcite operator that carries a {@link ExpressionForm} in the syntax tree. */
public interface ExpressionOperator {
  ExpressionForm form();

  /** Where it was written. */
  Token token();

  static SqlNode call(ExpressionForm form, Token token, List<? extends SqlNode> operands) {
    SqlOperator operator =
        form instanceof ExpressionForm.Aggregated
            ? new Aggregating(form, token)
            : new Plain(form, token);
    return operator.createCall(SqlNodes.position(token), operands);
  }

  static Optional<ExpressionOperator> of(SqlNode node) {
    return node instanceof SqlCall call && call.getOperator() instanceof ExpressionOperator operator
        ? Optional.of(operator)
        : Optional.empty();
  }

  static boolean is(SqlNode node, Class<? extends ExpressionForm> kind) {
    return of(node).filter(operator -> kind.isInstance(operator.form())).isPresent();
  }

  /** The calls of a form in an expression, outermost first, but not those in its subqueries. */
  static Stream<SqlCall> find(SqlNode node, Class<? extends ExpressionForm> kind) {
    if (!(node instanceof SqlCall call) || node.isA(SqlKind.QUERY)) {
      return Stream.empty();
    }
    return is(node, kind)
        ? Stream.of(call)
        : call.getOperandList().stream().flatMap(operand -> find(operand, kind));
  }

  static boolean contains(SqlNode node, List<Class<? extends ExpressionForm>> kinds) {
    return !Collections.disjoint(forms(node), kinds);
  }

  /** The forms in an expression and in the select items that it uses, but not in its subqueries. */
  static Set<Class<?>> forms(SqlNode node) {
    Set<Class<?>> forms = new HashSet<>();
    for (SqlNode part : parts(node)) {
      ExpressionForm form = of(part).map(ExpressionOperator::form).orElse(null);
      if (form instanceof ExpressionForm.SharedItem item) {
        forms.addAll(item.forms());
      }
      if (form != null) {
        forms.add(form.getClass());
      }
    }
    return forms;
  }

  /** An expression and all its parts, but not those of its subqueries. */
  static Iterable<SqlNode> parts(SqlNode node) {
    return Traverser.<SqlNode>forTree(
            part ->
                part instanceof SqlCall call && !part.isA(SqlKind.QUERY)
                    ? call.getOperandList()
                    : List.of())
        .depthFirstPreOrder(node);
  }

  private static RelDataType derive(
      ExpressionOperator operator, SqlValidator validator, SqlValidatorScope scope, SqlCall call) {
    List<ScalarArgument> arguments = new ArrayList<>();
    for (SqlNode operand : call.getOperandList()) {
      RelDataType type = validator.deriveType(scope.getOperandScope(call), operand);
      if (type.isStruct()) {
        RelTypes.fields(type).forEach(field -> arguments.add(ScalarArgument.of(field.type())));
      } else {
        Object literal =
            of(operand).map(ExpressionOperator::form).orElse(null)
                    instanceof ExpressionForm.Constant constant
                ? constant.value()
                : null;
        arguments.add(new ScalarArgument(RelTypes.typeOf(type), literal));
      }
    }
    return RelTypes.of(Positions.at(operator.token(), () -> operator.form().type(arguments)));
  }

  /** Any form but an aggregate. */
  final class Plain extends PlainOperator implements ExpressionOperator {
    private final ExpressionForm form;
    private final Token token;

    private Plain(ExpressionForm form, Token token) {
      super(form.signature(), SqlKind.OTHER_FUNCTION);
      this.form = form;
      this.token = token;
    }

    @Override
    public ExpressionForm form() {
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
  final class Aggregating extends SqlAggFunction implements ExpressionOperator {
    private final ExpressionForm form;
    private final Token token;

    private Aggregating(ExpressionForm form, Token token) {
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
    public ExpressionForm form() {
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
