package org.ulamdb.method.forecast.calendar;

import com.google.common.math.LongMath;
import java.io.Serializable;

/** A closed interval of times or periods. */
public record TimeSpan(long first, long last) implements Serializable {
  public long length() {
    return LongMath.saturatedAdd(LongMath.saturatedSubtract(last, first), 1);
  }
}
