package org.ulamdb.expect;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The estimates of all the integrals for one row of the result. */
final class Answer {
  final Estimate[] estimates;

  /** By integral, if any gives samples. */
  @Nullable List<@Nullable List<Double>> samples;

  Answer(int integrals) {
    estimates = new Estimate[integrals];
    Arrays.fill(estimates, Estimate.IMPOSSIBLE);
  }

  void setSamples(int integral, double[] values) {
    if (samples == null) {
      samples = new ArrayList<>(Collections.nCopies(estimates.length, null));
    }
    samples.set(integral, Doubles.asList(values));
  }

  /** Takes in another piece of the same row. */
  Answer merge(Answer other, List<Integral> integrals) {
    for (int i = 0; i < estimates.length; i++) {
      estimates[i] =
          integrals.get(i).kind().isConditional()
              ? estimates[i].or(other.estimates[i])
              : estimates[i].plus(other.estimates[i]);
    }
    return this;
  }
}
