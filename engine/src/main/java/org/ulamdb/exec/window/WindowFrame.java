package org.ulamdb.exec.window;

import java.math.BigDecimal;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ulamdb.spi.UlamException;

/** A window function's frame: the rows around the current one that it sees. */
public record WindowFrame(Unit unit, Bound start, Bound end) {
  /** SQL's default: up to the current row's last peer. With no order, that is every row. */
  public static final WindowFrame DEFAULT =
      new WindowFrame(Unit.RANGE, Bound.UNBOUNDED, Bound.CURRENT_ROW);

  /** Whether one row's being in another's frame depends on the rows between them. */
  boolean countsRows() {
    return unit == Unit.ROWS && hasOffset();
  }

  /** Whether it depends on the distance between their keys. */
  boolean measuresKeys() {
    return unit == Unit.RANGE && hasOffset();
  }

  private boolean hasOffset() {
    return Stream.of(start, end)
        .anyMatch(bound -> bound.offset() != null && bound.offset().signum() != 0);
  }

  /** The number of rows of a ROWS frame with two offsets, and else 0. */
  long width() {
    BigDecimal first = start.offset();
    BigDecimal last = end.offset();
    return unit == Unit.ROWS && first != null && last != null
        ? (long) Math.max(0, last.subtract(first).doubleValue() + 1)
        : 0;
  }

  /** What an offset measures: rows, or the difference in the one order key. */
  public enum Unit {
    ROWS,
    RANGE
  }

  /**
   * An end of a frame. A RANGE offset counts days for a DATE, and microseconds for a TIME or a
   * TIMESTAMP.
   *
   * @param offset negative for PRECEDING and positive for FOLLOWING. If it is null, the frame goes
   *     as far as the partition on this side.
   */
  public record Bound(@Nullable BigDecimal offset) {
    public static final Bound UNBOUNDED = new Bound(null);
    public static final Bound CURRENT_ROW = new Bound(BigDecimal.ZERO);

    public static Bound preceding(BigDecimal distance) {
      return new Bound(checked(distance).negate());
    }

    public static Bound following(BigDecimal distance) {
      return new Bound(checked(distance));
    }

    private static BigDecimal checked(BigDecimal distance) {
      if (distance.signum() < 0) {
        throw UlamException.invalidStatement(
            "The offset of a window frame cannot be negative. Swap PRECEDING and FOLLOWING instead.");
      }
      return distance;
    }
  }
}
