package org.ulamdb.cli.script;

/** A usage error: the command was called in a way that cannot work, and no statement has run. */
public final class UsageException extends Exception {
  private static final long serialVersionUID = 1;

  public UsageException(String message) {
    super(message);
  }

  public UsageException(String message, Throwable cause) {
    super(message, cause);
  }
}
