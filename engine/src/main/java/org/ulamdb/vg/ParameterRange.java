package org.ulamdb.vg;

/** The values that a numeric parameter may have. No range holds NaN or an infinity. */
public enum ParameterRange {
  ANY(-Double.MAX_VALUE, Double.MAX_VALUE, "a finite number"),
  NOT_NEGATIVE(0, Double.MAX_VALUE, "zero or more"),
  POSITIVE(Double.MIN_VALUE, Double.MAX_VALUE, "more than zero"),
  /** The limits keep squares and logarithms of shapes within a double. */
  SHAPE(1e-100, 1e100, "between 1e-100 and 1e100"),
  PROBABILITY(0, 1, "between 0 and 1"),
  POSITIVE_PROBABILITY(Double.MIN_VALUE, 1, "more than 0 and at most 1"),
  SHARE(Double.MIN_VALUE, Math.nextDown(1.0), "more than 0 and less than 1"),
  COPULA_FREEDOM(0.5, 1e100, "between 0.5 and 1e100"),
  CORRELATION(-1, 1, "between -1 and 1"),
  /** Counts are computed in doubles, which hold every integer only up to 9e15. */
  MEAN_COUNT(0, 1e15, "between 0 and 1e15"),
  COUNT(0, 1e15, true, "a whole number between 0 and 1e15"),

  /** The tails of a hypergeometric count are sums, whose length grows with the root of this. */
  POPULATION(0, 1e9, true, "a whole number between 0 and 1e9"),
  INTEGER(-1e15, 1e15, true, "a whole number between -1e15 and 1e15"),
  /** The number of rows that one call gives in one world. */
  ROWS(0, 1e7, true, "a whole number between 0 and 10,000,000"),
  STEPS(1, 1e6, true, "a whole number between 1 and 1,000,000");

  private final double low;
  private final double high;
  private final String description;
  private final boolean whole;

  ParameterRange(double low, double high, String description) {
    this(low, high, false, description);
  }

  ParameterRange(double low, double high, boolean whole, String description) {
    this.low = low;
    this.high = high;
    this.description = description;
    this.whole = whole;
  }

  public boolean holds(double value) {
    return value >= low && value <= high && (!whole || value == Math.rint(value));
  }

  /** The position of the first value that is out of range, or the count if none is. */
  public int firstOutside(double[] values, int count) {
    double least = low;
    double most = high;
    int end = 0;
    while (end < count && values[end] >= least && values[end] <= most) {
      end++;
    }
    for (int i = 0; whole && i < end; i++) {
      if (values[i] != Math.rint(values[i])) {
        return i;
      }
    }
    return end;
  }

  /** Returns the value if it is in range, and otherwise refuses it. */
  public double check(String function, String parameter, double value) {
    if (!holds(value)) {
      throw refusal(function, parameter, value);
    }
    return value;
  }

  public InvalidParameterException refusal(String function, String parameter, double value) {
    return ParameterErrors.of(function, complaint(parameter, value));
  }

  public String complaint(String parameter, double value) {
    return ParameterErrors.complaint(parameter, requirement(value), value);
  }

  private String requirement(double value) {
    if (!Double.isFinite(value)) {
      return ANY.description;
    }
    if (this == SHAPE && value <= 0) {
      return POSITIVE.description;
    }
    return this == MEAN_COUNT && value < 0 ? NOT_NEGATIVE.description : description;
  }
}
