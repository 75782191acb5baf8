package org.ulamdb.session;

import com.google.common.base.Throwables;
import java.util.function.Function;
import java.util.function.Supplier;
import org.ulamdb.spi.UlamException;
import org.ulamdb.spi.UlamException.Kind;

/** Turns whatever goes wrong in a statement into an error for the user. */
final class StatementErrors {
  private StatementErrors() {}

  /** Does some work; if it fails, throws what {@code onFailure} makes of the error. */
  static <T> T guard(Supplier<T> work, Function<UlamException, UlamException> onFailure) {
    try {
      return work.get();
    } catch (RuntimeException | Error e) {
      throw onFailure.apply(forUser(e));
    }
  }

  private static UlamException forUser(Throwable failure) {
    if (failure instanceof UlamException known) {
      return known;
    }
    if (failure instanceof StackOverflowError) {
      return new UlamException(
          Kind.RESOURCE,
          "The statement is nested too deeply. Store a part of it as a table first.",
          null,
          failure);
    }
    if (Throwables.getRootCause(failure) instanceof OutOfMemoryError) {
      return new UlamException(
          Kind.RESOURCE,
          "The statement needs more memory than Java has. Raise its heap size (-Xmx), or filter the rows earlier.",
          null,
          failure);
    }
    return new UlamException(
        Kind.INTERNAL,
        "This is a fault in Ulam, and nothing was changed. Please report it: " + failure,
        null,
        failure);
  }
}
