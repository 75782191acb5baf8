package org.ulamdb.examples.custgen;

import static org.ulamdb.spi.ValueType.DOUBLE;

import org.ulamdb.spi.VgArguments;
import org.ulamdb.spi.VgPlugin;
import org.ulamdb.spi.VgSignature;

/**
 * The potential customers near an existing one, from query Q9 of the MCDB paper. Their number is
 * Poisson. Each has a place, and a threshold of advertising money past which it buys.
 */
public final class CustGen implements VgPlugin {
  private static final double DRIFT = 0.25;
  private static final double CORRELATION = 0.3;

  @Override
  public VgSignature signature() {
    return VgSignature.builder()
        .parameter("rate", DOUBLE)
        .parameter("x", DOUBLE)
        .parameter("y", DOUBLE)
        .output("x", DOUBLE)
        .output("y", DOUBLE)
        .output("adsig", DOUBLE)
        .manyRows();
  }

  @Override
  public Sampler prepare(VgArguments arguments) {
    double rate = arguments.getDouble("rate");
    if (!(rate >= 0)) {
      throw new IllegalArgumentException("rate must be zero or more, but is " + rate);
    }
    double x = arguments.getDouble("x") + DRIFT;
    double y = arguments.getDouble("y") + DRIFT;
    double ownSd = Math.sqrt(1 - CORRELATION * CORRELATION);
    return (random, output) -> {
      for (long left = random.poisson(rate); left > 0; left--) {
        double east = random.normal(0, 1);
        double north = random.normal(CORRELATION * east, ownSd);
        output.add(x + east, y + north, random.gamma(3, 3));
      }
    };
  }
}
