package org.ulamdb.aggregate;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.ulamdb.bundle.DataType;
import org.ulamdb.spi.UlamException;

/**
 * The level of a discrete quantile as a decimal, with which its rank is exact. The DOUBLE nearest
 * to 0.55 is a little more than that, and would give the 56th of 100 values.
 */
public final class QuantileLevel {
  /** The store can multiply this by any number of rows. */
  public static final DataType TYPE = DataType.decimal(19, 18);

  /** The rounding error of a level that a few operations on DOUBLEs give, such as 1 - 0.99e0. */
  private static final BigDecimal ROUNDING = new BigDecimal("5e-16");

  private static final int WRITTEN_DIGITS = 9;

  private QuantileLevel() {}

  static void check(Number level) {
    if (!(level.doubleValue() >= 0 && level.doubleValue() <= 1)) {
      throw UlamException.invalidStatement(
          "The fraction of a quantile must be between 0 and 1, not " + level + ".");
    }
  }

  /** The place, from 0, of a discrete quantile among some sorted values. */
  static int index(Number level, int count) {
    BigDecimal rank =
        of(level).multiply(BigDecimal.valueOf(count)).setScale(0, RoundingMode.CEILING);
    return Math.max(1, rank.intValue()) - 1;
  }

  /**
   * The short decimal that a DOUBLE stands for. Any other, such as 5 / 6, is lowered by its
   * rounding error, as a rank is rounded up.
   */
  public static BigDecimal of(Number level) {
    check(level);
    if (level instanceof BigDecimal exact) {
      return exact.setScale(TYPE.scale(), RoundingMode.FLOOR);
    }
    BigDecimal value = new BigDecimal(level.doubleValue());
    BigDecimal written = value.setScale(WRITTEN_DIGITS, RoundingMode.HALF_UP);
    return of(
        value.subtract(written).abs().compareTo(ROUNDING) <= 0
            ? written
            : value.subtract(ROUNDING));
  }
}
