package org.ulamdb.function;

/** What the planner must do with a function's operands before it binds the call. */
public enum OperandPolicy {
  AS_WRITTEN,
  /** It does arithmetic on DECIMALs, which become DOUBLEs if the result is random. */
  ARITHMETIC,
  /** The second operand is a setting, which must be the same for all rows and worlds. */
  SETTING,
  /** The second operand is a setting that is a quantile's level, and is read exactly. */
  EXACT_LEVEL
}
