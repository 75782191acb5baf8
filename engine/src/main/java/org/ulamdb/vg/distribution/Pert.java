package org.ulamdb.vg.distribution;

import static org.ulamdb.vg.Parameter.HIGH;
import static org.ulamdb.vg.Parameter.LOW;
import static org.ulamdb.vg.Parameter.MODE;

import org.ulamdb.vg.Family;
import org.ulamdb.vg.Form;
import org.ulamdb.vg.Support;

/** The PERT family: a beta distribution on an interval, with mean (low + 4 mode + high)/6. */
public final class Pert {
  private Pert() {}

  public static Family family() {
    return Family.continuous(
        "PERT",
        Support.AMONG_ARGUMENTS,
        Form.of(given -> of(given.get(0), given.get(1), given.get(2)), LOW, MODE, HIGH).ordered());
  }

  private static Distribution of(double low, double mode, double high) {
    double width = high - low;
    return width == 0
        ? Constant.of(low)
        : new Beta(1 + 4 * ((mode - low) / width), 1 + 4 * ((high - mode) / width), low, high);
  }
}
