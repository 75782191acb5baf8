package org.ulamdb.vg.distribution;

import static org.ulamdb.vg.Parameter.SCALE;
import static org.ulamdb.vg.Parameter.SHAPE;

import org.ulamdb.vg.Family;
import org.ulamdb.vg.Form;
import org.ulamdb.vg.Support;

/** The Pareto family of the first kind, as a generalised Pareto that starts at its scale. */
public final class Pareto {
  private Pareto() {}

  public static Family family() {
    return Family.continuous(
        "Pareto",
        Support.NOT_NEGATIVE,
        Form.of(given -> of(given.get(0), given.get(1)), SHAPE, SCALE));
  }

  private static Distribution of(double shape, double scale) {
    return Scaled.of(GeneralizedPareto.of(1 / shape), scale, scale / shape);
  }
}
