package org.ulamdb.vg.family;

import static org.ulamdb.vg.NumericParameter.HIGH;
import static org.ulamdb.vg.NumericParameter.LOW;
import static org.ulamdb.vg.NumericParameter.MODE;

import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.random.StreamBlock;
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
            Parameterization.of(
                    given -> of(given.get(0), given.get(1), given.get(2)),
                    Pert::sampleVarying,
                    LOW,
                    MODE,
                    HIGH)
                .ordered())
        .with(PercentileMatching.threePoint(mode -> of(0, mode, 1)))
        .drawnByRejection();
  }

  private static void sampleVarying(
      double[][] parameters, StreamBlock streams, ColumnVector result) {
    int count = streams.size();
    double[][] shapes = {streams.scratch(4), streams.scratch(5)};
    Triangular.toShares(parameters, shapes[0], shapes[1], count);
    StreamBlock.transform(shapes[0], count, 1, 4);
    StreamBlock.transform(shapes[1], count, 1, 4);
    Beta.sampleByRatio(shapes, streams, result);
    double[] values = result.doubles();
    double[] lows = parameters[0];
    double[] highs = parameters[2];
    for (int i = 0; i < count; i++) {
      values[i] = values[i] == 1 ? highs[i] : lows[i] + (highs[i] - lows[i]) * values[i];
    }
  }

  private static Distribution of(double low, double mode, double high) {
    double width = high - low;
    return width == 0
        ? PointMass.of(low)
        : new Beta(1 + 4 * ((mode - low) / width), 1 + 4 * ((high - mode) / width), low, high);
  }
}
