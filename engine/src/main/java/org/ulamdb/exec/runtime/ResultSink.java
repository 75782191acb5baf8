package org.ulamdb.exec.runtime;

/**
 * Receives a plan's result rows, block by block. Threads call {@link #open} at once, in no order of
 * blocks.
 */
public interface ResultSink {
  BlockSink open(WorldBlock block);

  /** Forgets everything since the run began, finished blocks too, as the run starts again. */
  void reset();
}
