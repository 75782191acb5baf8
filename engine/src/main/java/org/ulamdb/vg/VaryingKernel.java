package org.ulamdb.vg;

import org.ulamdb.bundle.Vector;
import org.ulamdb.random.StreamBlock;

/**
 * A family's sampler for a block of worlds whose parameters differ. It gives the same bits as a
 * distribution made for each world, but sooner.
 */
@FunctionalInterface
public interface VaryingKernel {
  /** Fills a vector that has been reset. The caller sets its NULLs. */
  void sample(Arguments arguments, Vector[] scalars, StreamBlock streams, Vector result);
}
