package org.ulamdb.function;

import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.Type;

/**
 * What is known of an argument before a query runs.
 *
 * @param literal its boxed value, if it is a literal other than NULL
 */
public record Argument(Type type, @Nullable Object literal) {
  public static Argument of(Type type) {
    return new Argument(type, null);
  }
}
