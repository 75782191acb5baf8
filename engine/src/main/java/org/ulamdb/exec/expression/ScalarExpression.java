package org.ulamdb.exec.expression;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.ColumnPicker;
import org.ulamdb.bundle.DataType;
import org.ulamdb.function.ScalarCall;

/**
 * A scalar expression over a row's columns, as the planner hands it to {@link ExpressionCompiler}.
 * Nothing is cast implicitly.
 */
public sealed interface ScalarExpression {
  DataType type();

  /** The expressions directly inside this one. */
  default List<ScalarExpression> children() {
    return List.of();
  }

  /** A column of the input. */
  record Column(int index, DataType type) implements ScalarExpression {}

  /** A value, boxed as {@link org.ulamdb.bundle.BoxedValues} describes. */
  record Constant(DataType type, @Nullable Object boxedValue) implements ScalarExpression {}

  /** A function of arguments that have its parameters' types. */
  record Call(ScalarCall function, List<ScalarExpression> arguments) implements ScalarExpression {
    @Override
    public DataType type() {
      return function.result();
    }

    @Override
    public List<ScalarExpression> children() {
      return arguments;
    }
  }

  /** The result after the first true condition. No part fails in a world that does not reach it. */
  record Case(
      List<ScalarExpression> conditions, List<ScalarExpression> results, ScalarExpression otherwise)
      implements ScalarExpression {
    public Case {
      ColumnPicker.requireSameStorage(
          results.stream().map(ScalarExpression::type).toList(), otherwise.type());
    }

    @Override
    public DataType type() {
      return otherwise.type();
    }

    @Override
    public List<ScalarExpression> children() {
      return Stream.of(conditions, results, List.of(otherwise)).flatMap(List::stream).toList();
    }
  }

  /** The first operand that is not NULL. Later ones cannot fail in that world. */
  record Coalesce(List<ScalarExpression> children) implements ScalarExpression {
    public Coalesce {
      ColumnPicker.requireSameStorage(
          children.stream().map(ScalarExpression::type).toList(), children.get(0).type());
    }

    @Override
    public DataType type() {
      return children.get(0).type();
    }
  }

  /** Three-valued. An operand cannot fail in a world where an earlier one is false. */
  record And(List<ScalarExpression> children) implements ScalarExpression {
    @Override
    public DataType type() {
      return DataType.BOOLEAN;
    }
  }

  /** Three-valued. An operand cannot fail in a world where an earlier one is true. */
  record Or(List<ScalarExpression> children) implements ScalarExpression {
    @Override
    public DataType type() {
      return DataType.BOOLEAN;
    }
  }
}
