package org.ulamdb.vg;

import java.util.Optional;
import java.util.OptionalDouble;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.vg.distribution.Distribution;

/**
 * The univariate distribution of a {@link VgGenerator} that gives one value, for the exact methods.
 */
public interface UnivariateLaw {
  /**
   * The distribution for some constant arguments, unless one is NULL.
   *
   * @throws InvalidParameterException for a parameter outside its range
   */
  Optional<Distribution> given(ColumnVector[] scalars);

  /** E[X^order] for some constant arguments, where that is known though the distribution is not. */
  default OptionalDouble moment(ColumnVector[] scalars, int order) {
    return OptionalDouble.empty();
  }

  /** Whether the value is NULL wherever the argument at a position is. */
  default boolean isStrict(int argument) {
    return true;
  }
}
