package org.ulamdb.exec.runtime;

import java.util.HashMap;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.ulamdb.spi.UlamException;

/**
 * A parallel fold over the parts of a block's rows. Threads compute the parts, and the results are
 * merged in the order of the parts, so that sums round alike for any number of threads.
 */
public final class OrderedParallelFold<T> {
  private final WorldBlock block;
  private final Consumer<T> merge;
  private final Map<Integer, Done<T>> waiting = new HashMap<>();
  private int merged;
  private boolean failed;

  private record Done<T>(T result, WorldBlock block) {}

  private OrderedParallelFold(WorldBlock block, Consumer<T> merge) {
    this.block = block;
    this.merge = merge;
  }

  /**
   * Computes and merges all parts.
   *
   * @param merge is called by one thread at a time
   */
  public static <T> void fold(
      WorldBlock block, int count, BiFunction<Integer, WorldBlock, T> compute, Consumer<T> merge) {
    OrderedParallelFold<T> parts = new OrderedParallelFold<>(block, merge);
    WorkerThreads.forEach(block.threads(), count, number -> parts.run(number, compute));
  }

  private void run(int number, BiFunction<Integer, WorldBlock, T> compute) {
    try {
      if (awaitRoom(number)) {
        WorldBlock part = block.forPart();
        finish(number, new Done<>(compute.apply(number, part), part));
      }
    } catch (RuntimeException | Error e) {
      fail();
      throw e;
    }
  }

  /** Keeps results from piling up behind a slow part. It is false if an earlier one has failed. */
  private synchronized boolean awaitRoom(int number) {
    while (number >= merged + 2 * block.threads()) {
      if (failed) {
        return false;
      }
      try {
        wait();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new UlamException(UlamException.Kind.CANCELLED, "The query was interrupted.");
      }
    }
    return true;
  }

  private synchronized void finish(int number, Done<T> done) {
    waiting.put(number, done);
    for (Done<T> next; (next = waiting.remove(merged)) != null; merged++) {
      block.include(next.block());
      merge.accept(next.result());
    }
    notifyAll();
  }

  private synchronized void fail() {
    failed = true;
    notifyAll();
  }
}
