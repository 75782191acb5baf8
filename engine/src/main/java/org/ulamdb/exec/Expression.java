package org.ulamdb.exec;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.Type;
import org.ulamdb.function.ScalarCall;

/**
 * A scalar expression over a row's columns, as the planner hands it to {@link ExpressionCompiler}.
 * Nothing is cast implicitly.
 */
public sealed interface Expression {
  Type type();

  /** The expressions directly inside this one. */
  default List<Expression> children() {
    return List.of();
  }

  /** A column of the input. */
  record Column(int index, Type type) implements Expression {}

  /** A value, boxed as {@link org.ulamdb.bundle.Boxes} describes. */
  record Constant(Type type, @Nullable Object boxedValue) implements Expression {}

  /** A function of arguments that have its parameters' types. */
  record Call(ScalarCall function, List<Expression> arguments) implements Expression {
    @Override
    public Type type() {
      return function.result();
    }

    @Override
    public List<Expression> children() {
      return arguments;
    }
  }

  /** The result after the first true condition. No part fails in a world that does not reach it. */
  record Case(List<Expression> conditions, List<Expression> results, Expression otherwise)
      implements Expression {
    public Case {
      Columns.requireSameStorage(results.stream().map(Expression::type).toList(), otherwise.type());
    }

    @Override
    public Type type() {
      return otherwise.type();
    }

    @Override
    public List<Expression> children() {
      return Stream.of(conditions, results, List.of(otherwise)).flatMap(List::stream).toList();
    }
  }

  /** The first operand that is not NULL. Later ones cannot fail in that world. */
  record Coalesce(List<Expression> children) implements Expression {
    public Coalesce {
      Columns.requireSameStorage(
          children.stream().map(Expression::type).toList(), children.get(0).type());
    }

    @Override
    public Type type() {
      return children.get(0).type();
    }
  }

  /** Three-valued. An operand cannot fail in a world where an earlier one is false. */
  record And(List<Expression> children) implements Expression {
    @Override
    public Type type() {
      return Type.BOOLEAN;
    }
  }

  /** Three-valued. An operand cannot fail in a world where an earlier one is true. */
  record Or(List<Expression> children) implements Expression {
    @Override
    public Type type() {
      return Type.BOOLEAN;
    }
  }
}
