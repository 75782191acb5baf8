package org.ulamdb.function;

import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.DataType;

/**
 * An argument of a scalar function as known before the query runs: its type, and its value if it is
 * a literal.
 *
 * @param literal its boxed value, if it is a literal other than NULL
 */
public record ScalarArgument(DataType type, @Nullable Object literal) {
  public static ScalarArgument of(DataType type) {
    return new ScalarArgument(type, null);
  }
}
