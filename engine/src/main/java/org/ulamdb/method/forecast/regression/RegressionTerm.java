package org.ulamdb.method.forecast.regression;

import java.util.function.ToDoubleFunction;

/** A column that a regression has, or may choose. */
record RegressionTerm(String name, Kind kind, ToDoubleFunction<PeriodFacts> value) {
  /** Where a term comes from, which decides how much evidence it needs. */
  enum Kind {
    NUMBER(0),
    EVENT(0),
    HOLIDAY(5),
    /** The number of a period's days of some kind. */
    LENGTH(11),
    DAY_OF_MONTH(14),
    DATE(18);

    /**
     * The least square of the term's t statistic. For the calendar's kinds it keeps the chance of
     * any false term near 1%.
     */
    final double evidence;

    Kind(double evidence) {
      this.evidence = evidence;
    }

    boolean isGiven() {
      return evidence == 0;
    }

    boolean isEvent() {
      return this != NUMBER && this != LENGTH;
    }

    /** Whether one outlier must not be enough. */
    boolean mustRepeat() {
      return this == DAY_OF_MONTH || this == DATE;
    }
  }

  double at(PeriodFacts period) {
    return value.applyAsDouble(period);
  }
}
