package org.ulamdb.function.text;

import java.util.List;
import org.ulamdb.bundle.DataType;
import org.ulamdb.function.BuiltinFunction;
import org.ulamdb.function.CallArguments;
import org.ulamdb.function.Declaration;
import org.ulamdb.function.FunctionProperties.Nulls;
import org.ulamdb.function.OperatorKind;
import org.ulamdb.function.RowKernel;
import org.ulamdb.function.ScalarCall;
import org.ulamdb.function.ScalarKernel;
import org.ulamdb.function.SqlTemplates;

/** Concatenation and pattern matching. */
public enum TextOperator implements BuiltinFunction {
  CONCATENATE("||", "value || value"),
  LIKE("like", "text LIKE pattern [ESCAPE character]"),
  ILIKE("ilike", "text ILIKE pattern [ESCAPE character]");

  private final Declaration declaration;

  TextOperator(String symbol, String usage) {
    declaration = new Declaration(symbol, usage, OperatorKind.OTHER, Nulls.UNKNOWN);
  }

  @Override
  public Declaration declaration() {
    return declaration;
  }

  @Override
  public ScalarCall bind(CallArguments call) {
    if (this == CONCATENATE) {
      call.requireCount(2, 2);
      // With a constant NULL operand, the store would forget the type.
      return new ScalarCall(
          call.all(DataType.VARCHAR),
          DataType.VARCHAR,
          false,
          SqlTemplates.as(DataType.VARCHAR, SqlTemplates.template("%s || %s")),
          () -> RowKernel.ofObject(row -> row.text(0) + row.text(1)));
    }
    List<DataType> parameters =
        call.expectAtLeast(2, DataType.VARCHAR, DataType.VARCHAR, DataType.VARCHAR);
    boolean escaped = call.size() == 3;
    boolean canFail = escaped;
    if (call.literal(1) instanceof String pattern && call.literal(2) instanceof String escape) {
      new LikePattern(pattern, escape, this == ILIKE).requireComplete();
      canFail = false;
    }
    return new ScalarCall(
        parameters,
        DataType.BOOLEAN,
        canFail,
        escaped ? SqlTemplates.call(symbol() + "_escape") : SqlTemplates.infix(name()),
        this::likeKernel);
  }

  private ScalarKernel likeKernel() {
    LastPatternCache<LikePattern> patterns =
        new LastPatternCache<>(
            (pattern, escape) -> new LikePattern(pattern, escape, this == ILIKE));
    return RowKernel.ofBoolean(
        row -> patterns.get(row.text(1), row.size() == 3 ? row.text(2) : "").matches(row.text(0)));
  }
}
