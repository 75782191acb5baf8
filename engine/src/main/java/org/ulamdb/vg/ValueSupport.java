package org.ulamdb.vg;

/** The range in which a VG function's values lie, whatever its arguments are. */
public enum ValueSupport {
  ANY,
  NOT_NEGATIVE,
  /** From 0 to 1. */
  UNIT_INTERVAL,
  /** From the least of its arguments to the greatest. */
  AMONG_ARGUMENTS
}
