package org.ulamdb.vg.family;

import static org.ulamdb.vg.NumericParameter.SD;
import static org.ulamdb.vg.NumericParameter.VARIANCE;
import static org.ulamdb.vg.NumericParameter.required;

import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.random.StreamBlock;
import org.ulamdb.vg.NumericParameter;
import org.ulamdb.vg.ParameterRange;
import org.ulamdb.vg.ValueSupport;
import org.ulamdb.vg.distribution.Columns;
import org.ulamdb.vg.distribution.RoundedDistribution;

/** The discretised gamma family: a gamma with given moments, rounded to the nearest integer. */
public final class DiscGamma {
  private DiscGamma() {}

  public static DistributionFamily family() {
    // Rounding moves the mean, so this is only that of the gamma.
    NumericParameter mean = required("mean", ParameterRange.MEAN_COUNT);
    VaryingParameterSampler sampler = DiscGamma::sampleVarying;
    return DistributionFamily.counts(
            "DiscGamma",
            ValueSupport.NOT_NEGATIVE,
            Parameterization.of(
                given -> RoundedDistribution.of(Gamma.ofMoments(given, given.get(1))),
                sampler,
                mean,
                SD),
            Parameterization.of(
                given -> RoundedDistribution.of(Gamma.ofMoments(given, Math.sqrt(given.get(1)))),
                sampler.after((parameters, streams) -> Columns.sqrt(parameters[1], streams.size())),
                mean,
                VARIANCE))
        .drawnByRejection();
  }

  private static void sampleVarying(
      double[][] parameters, StreamBlock streams, ColumnVector result) {
    int count = streams.size();
    double[] values = streams.scratch(3);
    Gamma.sampleByMoments(parameters, streams, values);
    RoundedDistribution.round(values, count);
    VaryingParameterSampler.toCounts(values, result.longs(), count);
  }
}
