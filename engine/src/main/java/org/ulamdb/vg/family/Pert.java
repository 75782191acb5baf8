package org.ulamdb.vg.family;

import static org.ulamdb.vg.NumericParameter.HIGH;
import static org.ulamdb.vg.NumericParameter.LOW;
import static org.ulamdb.vg.NumericParameter.MODE;

import org.ulamdb.vg.ValueSupport;
import org.ulamdb.vg.distribution.Distribution;
import org.ulamdb.vg.distribution.PointMass;

/** The PERT family: a beta distribution on an interval, with mean (low + 4 mode + high)/6. */
public final class Pert {
  private Pert() {}

  public static DistributionFamily family() {
    return DistributionFamily.continuous(
        "PERT",
        ValueSupport.AMONG_ARGUMENTS,
        Parameterization.of(given -> of(given.get(0), given.get(1), given.get(2)), LOW, MODE, HIGH)
            .ordered());
  }

  private static Distribution of(double low, double mode, double high) {
    double width = high - low;
    return width == 0
        ? PointMass.of(low)
        : new Beta(1 + 4 * ((mode - low) / width), 1 + 4 * ((high - mode) / width), low, high);
  }
}
