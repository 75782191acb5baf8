package org.ulamdb.exec.redraw;

/**
 * What a row of a {@link PickFreezeOperator} holds. The row has the names of the role and of an
 * input as keys, and then a DOUBLE.
 */
public enum RowRole {
  /** The query's row as in any other estimate. */
  ORIGINAL,
  /** Its row when all inputs are drawn again. */
  ALL_REDRAWN,
  /** Its row when only the named input is, with the same numbers as under {@link #ALL_REDRAWN}. */
  ONE_REDRAWN,
  /** The named input's original value. */
  INPUT_VALUE,
  /** A sign that the named input has several values in a world, or none that is a number. */
  NO_SINGLE_VALUE
}
