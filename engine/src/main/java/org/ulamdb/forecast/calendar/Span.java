package org.ulamdb.forecast.calendar;

import com.google.common.math.LongMath;

/** A first and a last time or period, both included. */
public record Span(long first, long last) {
  public long length() {
    return LongMath.saturatedAdd(LongMath.saturatedSubtract(last, first), 1);
  }
}
