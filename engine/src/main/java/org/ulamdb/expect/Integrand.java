package org.ulamdb.expect;

import java.util.function.Supplier;
import org.ulamdb.spi.UlamException;
import org.ulamdb.vg.distribution.Distribution;

/** A function of one variable's value. */
@FunctionalInterface
interface Integrand {
  Amount[] at(double[] values);

  /** The mean over a distribution. Throws {@link NoFormula} unless it is right to about 1e-9. */
  default Amount mean(Distribution law, double[] cuts, Supplier<NoFormula> failure) {
    try {
      return law.isDiscrete() || law.minimum() == law.maximum()
          ? new Series(law, this, failure).sum()
          : new Quadrature(law, this, cuts, failure).integrate();
    } catch (UlamException | ArithmeticException outsideItsDomain) {
      if (outsideItsDomain instanceof UlamException error
          && error.kind() != UlamException.Kind.INVALID_DATA) {
        throw error;
      }
      throw failure.get();
    }
  }
}
