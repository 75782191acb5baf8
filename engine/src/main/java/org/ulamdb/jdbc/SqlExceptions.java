package org.ulamdb.jdbc;

import java.sql.SQLDataException;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.SQLIntegrityConstraintViolationException;
import java.sql.SQLSyntaxErrorException;
import java.sql.SQLTimeoutException;
import java.sql.SQLTransactionRollbackException;
import java.sql.SQLWarning;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.ulamdb.spi.UlamException;

/**
 * Makes SQLExceptions. Pools drop a connection that reports 0A000 or class 08, so an unsupported
 * statement has class 42, and only a connection that is closed or cannot be made has class 08.
 */
final class SqlExceptions {
  private SqlExceptions() {}

  /** Calls the engine, and translates its error. */
  static <T> T call(Supplier<T> engine) throws SQLException {
    try {
      return engine.get();
    } catch (UlamException e) {
      throw of(e, false);
    }
  }

  static SQLException of(UlamException error, boolean timedOut) {
    UlamException.Position at = error.position();
    String message =
        (at == null ? "" : "Line " + at.line() + ", column " + at.column() + ": ")
            + error.getMessage();
    return switch (error.kind()) {
      case INVALID_STATEMENT, UNSUPPORTED -> new SQLSyntaxErrorException(message, "42000", error);
      case INVALID_DATA -> new SQLDataException(message, "22000", error);
      case DUPLICATE_KEY -> new SQLIntegrityConstraintViolationException(message, "23505", error);
      case CONSTRAINT -> new SQLIntegrityConstraintViolationException(message, "23000", error);
      case TRANSACTION -> new SQLException(message, "25000", error);
      case CONFLICT -> new SQLTransactionRollbackException(message, "40001", error);
      case RESOURCE -> new SQLException(message, "53000", error);
      case CANCELLED ->
          timedOut
              ? new SQLTimeoutException(message, "57014", error)
              : new SQLException(message, "57014", error);
      case INTERNAL -> new SQLException(message, "XX000", error);
    };
  }

  static SQLException invalid(String message) {
    return new SQLSyntaxErrorException(message, "42000");
  }

  static SQLException badArgument(String message) {
    return new SQLException(message, "HY024");
  }

  static void requireNotNegative(String what, int value) throws SQLException {
    if (value < 0) {
      throw badArgument(what + " cannot be negative, but is " + value + ". Zero sets no limit.");
    }
  }

  /** Checks the number, from 1, of a column or a parameter. */
  static void requireIndex(String what, int index, int count) throws SQLException {
    if (index < 1 || index > count) {
      throw new SQLException(
          "There is no %s %s. The statement has %s.".formatted(what, index, count), "07009");
    }
  }

  static SQLException unsupported(String message) {
    return new SQLFeatureNotSupportedException(message, "HYC00");
  }

  /** A chain of warnings, or null for none. */
  static @Nullable SQLWarning warnings(List<String> messages) {
    SQLWarning first = null;
    for (int i = messages.size() - 1; i >= 0; i--) {
      SQLWarning warning = new SQLWarning(messages.get(i), "01000");
      warning.setNextWarning(first);
      first = warning;
    }
    return first;
  }
}
