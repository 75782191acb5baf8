package org.ulamdb.function;

import org.ulamdb.bundle.Type;
import org.ulamdb.bundle.Vector;
import org.ulamdb.function.FunctionProperties.Nulls;
import org.ulamdb.spi.UlamException;

/**
 * The conditional functions {@code greatest}, {@code least} and {@code nullif}, which take any
 * type, and {@code error}.
 */
enum Choice implements Builtin {
  GREATEST("greatest(value, ...)"),
  LEAST("least(value, ...)"),
  NULLIF("nullif(value, other)"),
  ERROR("error(text)");

  private final String usage;

  Choice(String usage) {
    this.usage = usage;
  }

  @Override
  public String usage() {
    return usage;
  }

  @Override
  public OperatorKind kind() {
    return switch (this) {
      case GREATEST -> OperatorKind.GREATEST;
      case LEAST -> OperatorKind.LEAST;
      case ERROR -> OperatorKind.ERROR;
      case NULLIF -> OperatorKind.OTHER;
    };
  }

  @Override
  public Nulls nulls() {
    return this == GREATEST || this == LEAST ? Nulls.IF_ALL : Nulls.UNKNOWN;
  }

  @Override
  public ScalarCall bind(Binding call) {
    return switch (this) {
      case GREATEST, LEAST -> {
        call.requireCount(1, Integer.MAX_VALUE);
        Type type = call.common();
        yield plain(call.all(type), type, false, () -> new ExtremeKernel(this == GREATEST));
      }
      case NULLIF -> {
        call.requireCount(2, 2);
        Type type = call.common();
        yield plain(call.all(type), type, false, () -> new NullIf(type));
      }
      case ERROR ->
          new ScalarCall(
              call.expect(Type.VARCHAR),
              Type.BOOLEAN,
              true,
              Sql.as(Type.BOOLEAN, Sql.call("error")),
              () ->
                  RowKernel.of(
                      (row, result, i) -> {
                        throw UlamException.invalidData(row.text(0));
                      }));
    };
  }

  private static final class NullIf implements Kernel {
    private final Kernel equality;
    private final Vector equal = new Vector(Type.BOOLEAN);

    NullIf(Type type) {
      equality = Comparison.EQUAL.kernel(type);
    }

    @Override
    public void apply(Vector[] arguments, int count, Vector result) {
      equality.apply(arguments, count, equal);
      boolean constant = arguments[0].isConstant() && equal.isConstant();
      int size = constant ? 1 : count;
      result.reset(size);
      for (int i = 0; i < size; i++) {
        if (!equal.isNull(i) && equal.getLong(i) != 0) {
          result.setNull(i);
        } else {
          result.set(i, arguments[0], i);
        }
      }
      if (constant) {
        result.markConstant();
      }
    }
  }
}
