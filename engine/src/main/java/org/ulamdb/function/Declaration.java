package org.ulamdb.function;

import com.google.errorprone.annotations.Immutable;
import org.ulamdb.function.FunctionProperties.Nulls;

/**
 * What a {@link BuiltinFunction} states of itself, whatever its arguments.
 *
 * @param symbol its name, or an operator's symbol
 * @param usage how it is called, as in {@code round(number[, digits])}
 */
@Immutable
public record Declaration(String symbol, String usage, OperatorKind kind, Nulls nulls) {
  /** That of a function whose usage starts with its name. */
  public static Declaration of(String usage, OperatorKind kind, Nulls nulls) {
    return new Declaration(usage.substring(0, usage.indexOf('(')), usage, kind, nulls);
  }

  /** The same, for a function of which analysis may assume nothing. */
  public static Declaration of(String usage) {
    return of(usage, OperatorKind.OTHER, Nulls.UNKNOWN);
  }
}
