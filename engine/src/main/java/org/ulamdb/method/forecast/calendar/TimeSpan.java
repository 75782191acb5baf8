package org.ulamdb.method.forecast.calendar;

import com.google.common.math.LongMath;

/** A closed interval of times or periods. */
public record TimeSpan(long first, long last) {
  public long length() {
    return LongMath.saturatedAdd(LongMath.saturatedSubtract(last, first), 1);
  }
}
