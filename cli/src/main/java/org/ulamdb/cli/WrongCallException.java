package org.ulamdb.cli;

/** A usage error: the command was called in a way that cannot work, and no statement has run. */
final class WrongCallException extends Exception {
  private static final long serialVersionUID = 1;

  WrongCallException(String message) {
    super(message);
  }

  WrongCallException(String message, Throwable cause) {
    super(message, cause);
  }
}
