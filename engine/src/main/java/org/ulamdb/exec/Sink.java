package org.ulamdb.exec;

/**
 * Receives a plan's result rows, block by block. Threads call {@link #open} at once, in no order of
 * blocks.
 */
public interface Sink {
  BlockSink open(Block block);

  /** Forgets everything since the run began, finished blocks too, as the run starts again. */
  void reset();
}
