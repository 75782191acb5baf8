package org.ulamdb.function;

import java.util.List;
import org.ulamdb.bundle.Type;

/** Concatenation and pattern matching. */
enum TextOperator implements Builtin {
  CONCATENATE("||", "value || value"),
  LIKE("like", "text LIKE pattern [ESCAPE character]"),
  ILIKE("ilike", "text ILIKE pattern [ESCAPE character]");

  private final String symbol;
  private final String usage;

  TextOperator(String symbol, String usage) {
    this.symbol = symbol;
    this.usage = usage;
  }

  @Override
  public String symbol() {
    return symbol;
  }

  @Override
  public String usage() {
    return usage;
  }

  @Override
  public ScalarCall bind(Binding call) {
    if (this == CONCATENATE) {
      call.requireCount(2, 2);
      // With a constant NULL operand, the store would forget the type.
      return new ScalarCall(
          call.all(Type.VARCHAR),
          Type.VARCHAR,
          false,
          Sql.as(Type.VARCHAR, Sql.template("%s || %s")),
          () -> RowKernel.ofObject(row -> row.text(0) + row.text(1)));
    }
    List<Type> parameters = call.expectAtLeast(2, Type.VARCHAR, Type.VARCHAR, Type.VARCHAR);
    boolean escaped = call.size() == 3;
    boolean canFail = escaped;
    if (call.literal(1) instanceof String pattern && call.literal(2) instanceof String escape) {
      new LikePattern(pattern, escape, this == ILIKE).requireComplete();
      canFail = false;
    }
    return new ScalarCall(
        parameters,
        Type.BOOLEAN,
        canFail,
        escaped ? Sql.call(symbol + "_escape") : Sql.infix(name()),
        this::likeKernel);
  }

  private Kernel likeKernel() {
    Memo<LikePattern> patterns =
        new Memo<>((pattern, escape) -> new LikePattern(pattern, escape, this == ILIKE));
    return RowKernel.ofBoolean(
        row -> patterns.get(row.text(1), row.size() == 3 ? row.text(2) : "").matches(row.text(0)));
  }
}
