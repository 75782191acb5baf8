package org.ulamdb.function;

/**
 * Identifies the operations for which symbolic analysis has a rule of its own, whatever name a
 * query calls them by. All others are {@link #OTHER}, and are known only by their {@link
 * FunctionProperties}.
 */
public enum OperatorKind {
  /** Also the unary plus. */
  ADD,
  /** Also the unary minus. */
  SUBTRACT,
  MULTIPLY,
  DIVIDE,
  /** Division in which 0 / 0 is NULL. */
  RATIO,
  REMAINDER,
  POWER,
  ABS,
  SIGN,
  /** In any direction, to a whole number or to some digits. */
  ROUND,
  SQRT,
  CBRT,
  EXP,
  LN,
  /** To the base that the first of two operands gives, or else to base 10. */
  LOG,
  LOG2,
  LGAMMA,
  SIN,
  COS,
  ATAN,
  SINH,
  COSH,
  TANH,
  ASINH,
  DEGREES,
  RADIANS,
  /** A family's distribution function, of the last operand. */
  CDF,
  GREATEST,
  LEAST,
  EQUAL,
  NOT_EQUAL,
  LESS,
  LESS_OR_EQUAL,
  GREATER,
  GREATER_OR_EQUAL,
  IN,
  NOT,
  IS_NULL,
  IS_NOT_NULL,
  IS_TRUE,
  IS_NOT_TRUE,
  IS_FALSE,
  IS_NOT_FALSE,
  CAST,
  /** Always fails. */
  ERROR,
  AND,
  OR,
  /** The second operand where the first is true, else the third. */
  IF,
  /** The sum of any number of DOUBLEs, in which NULL counts as 0. */
  TOTAL,
  /** Casts a DOUBLE that holds an exact sum back to that sum's type. */
  EXACT,
  OTHER;

  public boolean isComparison() {
    return switch (this) {
      case EQUAL, NOT_EQUAL, LESS, LESS_OR_EQUAL, GREATER, GREATER_OR_EQUAL -> true;
      default -> false;
    };
  }
}
