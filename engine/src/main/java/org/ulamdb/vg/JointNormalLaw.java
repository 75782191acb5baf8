package org.ulamdb.vg;

import java.util.List;
import java.util.Optional;
import org.ulamdb.bundle.ColumnVector;

/**
 * The joint distribution of a {@link VgGenerator} whose rows are multivariate normal, for the exact
 * methods.
 */
public interface JointNormalLaw {
  /** A value as its mean plus a weighted sum of the call's independent standard normal numbers. */
  record Mix(double mean, double[] weights) {}

  /** The value of the row with some identity, unless it is NULL. */
  Optional<Mix> mix(ColumnVector[] scalars, List<ParameterTable> tables, long identity);
}
