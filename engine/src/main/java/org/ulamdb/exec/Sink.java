package org.ulamdb.exec;

/** Takes the result of a run. Threads call {@link #open} at once, in no order of blocks. */
public interface Sink {
  BlockSink open(Block block);

  /** Forgets everything since the run began, finished blocks too, as the run starts again. */
  void reset();
}
