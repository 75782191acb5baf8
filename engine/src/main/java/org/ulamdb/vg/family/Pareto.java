package org.ulamdb.vg.family;

import static org.ulamdb.vg.NumericParameter.SCALE;
import static org.ulamdb.vg.NumericParameter.SHAPE;

import org.ulamdb.vg.ValueSupport;
import org.ulamdb.vg.distribution.Distribution;
import org.ulamdb.vg.distribution.LocationScaleDistribution;

/** The Pareto family of the first kind, as a generalised Pareto that starts at its scale. */
public final class Pareto {
  private Pareto() {}

  public static DistributionFamily family() {
    return DistributionFamily.continuous(
        "Pareto",
        ValueSupport.NOT_NEGATIVE,
        Parameterization.of(given -> of(given.get(0), given.get(1)), SHAPE, SCALE));
  }

  private static Distribution of(double shape, double scale) {
    return LocationScaleDistribution.of(GeneralizedPareto.of(1 / shape), scale, scale / shape);
  }
}
