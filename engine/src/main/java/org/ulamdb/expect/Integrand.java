package org.ulamdb.expect;

import static java.util.Objects.requireNonNull;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.ulamdb.spi.UlamException;
import org.ulamdb.vg.distribution.Distribution;
import org.ulamdb.vg.distribution.Tail;

/** A function of one variable whose mean is wanted, evaluated for many values at once. */
@FunctionalInterface
interface Integrand {
  Amount[] at(double[] values);

  /** The mean over a distribution. Throws {@link NoFormula} unless it is right to about 1e-9. */
  default Amount mean(Distribution law, double[] cuts, Supplier<NoFormula> failure) {
    return inDomain(
        () ->
            law.isDiscrete() || law.minimum() == law.maximum()
                ? new Series(law, this, failure).sum()
                : new Quadrature(law, this, cuts, Map.of(), failure).integrate(),
        failure);
  }

  /** The same, with the far parts taken from the expansions at some ends, where it converges. */
  default Amount meanWithRemainders(
      Distribution law, List<RangeEnd> ends, Work work, Supplier<NoFormula> failure) {
    return inDomain(
        () -> {
          Map<Tail, RangeEnd.Remainder> far = new EnumMap<>(Tail.class);
          for (RangeEnd end : ends) {
            end.remainder(this, work).ifPresent(remainder -> far.put(end.side(), remainder));
          }
          if (far.isEmpty()) {
            throw failure.get();
          }
          if (!law.isDiscrete()) {
            return new Quadrature(law, this, new double[0], far, failure).integrate();
          }
          RangeEnd.Remainder above = requireNonNull(far.get(Tail.UPPER));
          return new Series(law, this, failure).upTo(above.from()).plus(above.value());
        },
        failure);
  }

  private static Amount inDomain(Supplier<Amount> mean, Supplier<NoFormula> failure) {
    try {
      return mean.get();
    } catch (UlamException | ArithmeticException outsideItsDomain) {
      if (outsideItsDomain instanceof UlamException error
          && error.kind() != UlamException.Kind.INVALID_DATA) {
        throw error;
      }
      throw failure.get();
    }
  }
}
