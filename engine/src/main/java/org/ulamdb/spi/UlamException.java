package org.ulamdb.spi;

import org.jspecify.annotations.Nullable;

/** A failed statement, with a message that is written for the user. */
public class UlamException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Whose fault it is: the user's, a resource's or ours. */
  public enum Kind {
    /** The statement cannot be parsed, or names or types in it are wrong. */
    INVALID_STATEMENT,
    /** The statement is valid, but a value is not: a bad parameter, a division by zero. */
    INVALID_DATA,
    /** Two rows would have the same PRIMARY KEY or UNIQUE columns. */
    DUPLICATE_KEY,
    /** A row would break a NOT NULL or a CHECK. */
    CONSTRAINT,
    UNSUPPORTED,
    TRANSACTION,
    /** Another transaction has changed the same rows or tables. A new attempt may succeed. */
    CONFLICT,
    /** Memory, a file or the database is not to be had. */
    RESOURCE,
    CANCELLED,
    INTERNAL
  }

  /** A place in a script. Lines and columns count from 1, columns in code points. */
  public record Position(int line, int column, String lineText) implements java.io.Serializable {}

  private final Kind kind;
  private final @Nullable Position position;

  public UlamException(Kind kind, String message) {
    this(kind, message, null, null);
  }

  public UlamException(
      Kind kind, String message, @Nullable Position position, @Nullable Throwable cause) {
    super(message, cause);
    this.kind = kind;
    this.position = position;
  }

  public static UlamException invalidStatement(String message) {
    return new UlamException(Kind.INVALID_STATEMENT, message);
  }

  public static UlamException invalidData(String message) {
    return new UlamException(Kind.INVALID_DATA, message);
  }

  public static UlamException unsupported(String message) {
    return new UlamException(Kind.UNSUPPORTED, message);
  }

  public Kind kind() {
    return kind;
  }

  public @Nullable Position position() {
    return position;
  }

  /** What went wrong, without the position. */
  @Override
  public String getMessage() {
    return String.valueOf(super.getMessage());
  }

  /** Returns this error at a position, unless it has one: the innermost is the most exact. */
  public UlamException at(Position where) {
    return position != null ? this : new UlamException(kind, getMessage(), where, this);
  }
}
