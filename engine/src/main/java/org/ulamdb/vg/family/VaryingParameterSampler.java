package org.ulamdb.vg.family;

import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.random.StreamBlock;
import org.ulamdb.vg.NumericArguments;

/**
 * A family's sampler for a block of worlds whose parameters differ. It gives the same bits as a
 * distribution made for each world, but sooner.
 */
@FunctionalInterface
public interface VaryingParameterSampler {
  /** Fills a vector that has been reset. The caller sets its NULLs. */
  void sample(
      NumericArguments arguments, ColumnVector[] scalars, StreamBlock streams, ColumnVector result);
}
