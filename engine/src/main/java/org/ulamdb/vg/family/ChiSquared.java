package org.ulamdb.vg.family;

import static org.ulamdb.vg.NumericParameter.required;

import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.random.GammaSampler;
import org.ulamdb.random.StreamBlock;
import org.ulamdb.vg.NumericParameter;
import org.ulamdb.vg.ParameterRange;
import org.ulamdb.vg.ValueSupport;
import org.ulamdb.vg.distribution.LocationScaleDistribution;

/** The chi-squared family: a gamma distribution of scale 2. */
public final class ChiSquared {
  private ChiSquared() {}

  public static DistributionFamily family() {
    return DistributionFamily.continuous(
            "ChiSquared",
            ValueSupport.NOT_NEGATIVE,
            Parameterization.of(
                given -> LocationScaleDistribution.of(new Gamma(given.get(0) / 2), 0, 2),
                ChiSquared::sampleVarying,
                required("df", ParameterRange.SHAPE).as(NumericParameter.Role.MEAN)))
        .drawnByRejection();
  }

  private static void sampleVarying(
      double[][] parameters, StreamBlock streams, ColumnVector result) {
    int count = streams.size();
    StreamBlock.transform(parameters[0], count, 0, 0.5);
    GammaSampler.sample(parameters[0], streams, result.doubles());
    StreamBlock.transform(result.doubles(), count, 0, 2);
  }
}
