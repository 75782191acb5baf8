package org.ulamdb.vg.distribution;

import static org.ulamdb.vg.Parameter.SD;
import static org.ulamdb.vg.Parameter.VARIANCE;
import static org.ulamdb.vg.Parameter.required;

import org.ulamdb.vg.Family;
import org.ulamdb.vg.Form;
import org.ulamdb.vg.Parameter;
import org.ulamdb.vg.Range;
import org.ulamdb.vg.Support;

/** The discretised gamma family: a gamma with given moments, rounded to the nearest integer. */
public final class DiscGamma {
  private DiscGamma() {}

  public static Family family() {
    // Rounding moves the mean, so this is only that of the gamma.
    Parameter mean = required("mean", Range.MEAN_COUNT);
    return Family.counts(
        "DiscGamma",
        Support.NOT_NEGATIVE,
        Form.of(given -> Rounded.of(Gamma.ofMoments(given, given.get(1))), mean, SD),
        Form.of(
            given -> Rounded.of(Gamma.ofMoments(given, Math.sqrt(given.get(1)))), mean, VARIANCE));
  }
}
