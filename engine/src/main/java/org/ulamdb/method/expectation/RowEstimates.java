package org.ulamdb.method.expectation;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ulamdb.method.expectation.exact.EventEstimate;

/** The estimates of all the integrals for one row of the result. */
final class RowEstimates {
  final EventEstimate[] estimates;

  /** By integral, if any gives samples. */
  @Nullable List<@Nullable List<Double>> samples;

  RowEstimates(int integrals) {
    estimates = new EventEstimate[integrals];
    Arrays.fill(estimates, EventEstimate.IMPOSSIBLE);
  }

  void setSamples(int integral, double[] values) {
    if (samples == null) {
      samples = new ArrayList<>(Collections.nCopies(estimates.length, null));
    }
    samples.set(integral, Doubles.asList(values));
  }

  /** Takes in another piece of the same row. */
  RowEstimates merge(RowEstimates other, List<Integral> integrals) {
    for (int i = 0; i < estimates.length; i++) {
      estimates[i] =
          integrals.get(i).kind().isConditional()
              ? estimates[i].or(other.estimates[i])
              : estimates[i].plus(other.estimates[i]);
    }
    return this;
  }
}
