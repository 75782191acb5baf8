package org.ulamdb.exec.runtime;

import org.ulamdb.random.RandomNumberSource;
import org.ulamdb.vg.VgCall;
import org.ulamdb.vg.VgGenerator;

/**
 * Stands between a block's operators and their VG calls, for a plan that runs several times in the
 * same worlds. It may give a call other random numbers, or replay what the call has drawn.
 */
@FunctionalInterface
public interface DrawHook {
  DrawHook NONE = (call, source) -> call.generator().create(source);

  /** The generator through which an operator is to draw a call. */
  VgGenerator generator(VgCall call, RandomNumberSource source);
}
