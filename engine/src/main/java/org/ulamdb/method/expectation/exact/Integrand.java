package org.ulamdb.method.expectation.exact;

import static java.util.Objects.requireNonNull;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.ulamdb.lineage.event.LogScaledNumber;
import org.ulamdb.spi.UlamException;
import org.ulamdb.vg.distribution.Distribution;
import org.ulamdb.vg.distribution.TailSide;

/** A function of one variable whose mean is wanted, evaluated for many values at once. */
@FunctionalInterface
interface Integrand {
  LogScaledNumber[] at(double[] values);

  /**
   * The mean over a distribution. Throws {@link NoFormulaException} unless it is right to about
   * 1e-9.
   */
  default LogScaledNumber mean(
      Distribution law, double[] cuts, Supplier<NoFormulaException> failure) {
    return inDomain(
        () ->
            law.isDiscrete() || law.minimum() == law.maximum()
                ? new SeriesSummation(law, this, failure).sum()
                : new ClenshawCurtisQuadrature(law, this, cuts, Map.of(), failure).integrate(),
        failure);
  }

  /** The same, with the far parts taken from the expansions at some ends, where it converges. */
  default LogScaledNumber meanWithRemainders(
      Distribution law,
      List<EndpointExpansion> ends,
      StepBudget work,
      Supplier<NoFormulaException> failure) {
    return inDomain(
        () -> {
          Map<TailSide, EndpointExpansion.Remainder> far = new EnumMap<>(TailSide.class);
          for (EndpointExpansion end : ends) {
            end.remainder(this, work).ifPresent(remainder -> far.put(end.side(), remainder));
          }
          if (far.isEmpty()) {
            throw failure.get();
          }
          if (!law.isDiscrete()) {
            return new ClenshawCurtisQuadrature(law, this, new double[0], far, failure).integrate();
          }
          EndpointExpansion.Remainder above = requireNonNull(far.get(TailSide.UPPER));
          return new SeriesSummation(law, this, failure).upTo(above.from()).plus(above.value());
        },
        failure);
  }

  private static LogScaledNumber inDomain(
      Supplier<LogScaledNumber> mean, Supplier<NoFormulaException> failure) {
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
