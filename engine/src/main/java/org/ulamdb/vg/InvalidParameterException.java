package org.ulamdb.vg;

import org.ulamdb.spi.UlamException;

/** A VG function refused its parameters. The executor adds the row to which they belong. */
public final class InvalidParameterException extends UlamException {
  private static final long serialVersionUID = 1;

  /** Takes a message that names the function, the parameter, its value and the requirement. */
  public InvalidParameterException(String message) {
    super(Kind.INVALID_DATA, message);
  }
}
