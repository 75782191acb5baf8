package org.ulamdb.vg.family;

import static org.ulamdb.vg.NumericParameter.SCALE;
import static org.ulamdb.vg.NumericParameter.SHAPE;

import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.random.StreamBlock;
import org.ulamdb.vg.ValueSupport;
import org.ulamdb.vg.distribution.Columns;
import org.ulamdb.vg.distribution.Distribution;
import org.ulamdb.vg.distribution.LocationScaleDistribution;

/** The Pareto family of the first kind, as a generalised Pareto that starts at its scale. */
public final class Pareto {
  private Pareto() {}

  public static DistributionFamily family() {
    return DistributionFamily.continuous(
            "Pareto",
            ValueSupport.NOT_NEGATIVE,
            Parameterization.of(
                given -> of(given.get(0), given.get(1)), Pareto::sampleVarying, SHAPE, SCALE))
        .with(PercentileMatching.power(Exponential.STANDARD::quantile));
  }

  private static void sampleVarying(
      double[][] parameters, StreamBlock streams, ColumnVector result) {
    int count = streams.size();
    double[] scales = streams.scratch(3);
    System.arraycopy(parameters[1], 0, scales, 0, count);
    Columns.divide(scales, parameters[0], count);
    Columns.reciprocal(parameters[0], count);
    GeneralizedPareto.sampleVarying(
        new double[][] {parameters[0], scales, parameters[1]}, streams, result);
  }

  private static Distribution of(double shape, double scale) {
    return LocationScaleDistribution.of(GeneralizedPareto.of(1 / shape), scale, scale / shape);
  }
}
