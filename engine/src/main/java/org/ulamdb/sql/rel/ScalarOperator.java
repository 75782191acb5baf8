package org.ulamdb.sql.rel;

import java.util.Optional;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.jspecify.annotations.Nullable;
import org.ulamdb.function.ScalarCall;

/** A scalar function or a cast, resolved for its operands' types. */
public final class ScalarOperator extends PlainOperator {
  public static final String CAST = "cast";

  private final ScalarCall bound;

  private final @Nullable ParameterSlot slot;

  ScalarOperator(String name, ScalarCall bound) {
    this(name, bound, null);
  }

  ScalarOperator(String name, ScalarCall bound, @Nullable ParameterSlot slot) {
    super(name, SqlKind.OTHER_FUNCTION);
    this.bound = bound;
    this.slot = slot;
  }

  public ScalarCall bound() {
    return bound;
  }

  /** The parameter that it stands for, if it is no function. */
  public Optional<ParameterSlot> slot() {
    return Optional.ofNullable(slot);
  }

  /** Whether an expression compares two values for equality, and so can key a hash join. */
  public static boolean isEquality(RexNode expression) {
    return isNamed(expression, "=") || matchesNulls(expression);
  }

  public static boolean matchesNulls(RexNode expression) {
    return isNamed(expression, "is not distinct from");
  }

  public static boolean isNamed(RexNode expression, String name) {
    return Rex.operator(expression, ScalarOperator.class)
        .filter(call -> call.getName().equals(name))
        .isPresent();
  }
}
