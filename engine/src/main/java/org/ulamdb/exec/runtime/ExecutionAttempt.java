package org.ulamdb.exec.runtime;

import com.google.common.base.Throwables;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.ArrayPool;
import org.ulamdb.bundle.CancellationPoint;
import org.ulamdb.random.RandomNumberSource;

/**
 * One attempt to run a plan, with the worlds cut into a given number of blocks, which threads take
 * in turn. It is given up if a block needs too much memory.
 */
final class ExecutionAttempt {
  /**
   * How long the blocks before a failed one may go on. Should one of them fail too, its error is
   * reported, which keeps the message the same from run to run.
   */
  private static final long GRACE_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

  /** With so many steps for a world, starting a block costs little beside its work. */
  private static final int ENOUGH_STEPS = 256;

  /** With fewer for a worker, taking some as one would leave the workers to end far apart. */
  private static final int MANY_BLOCKS = 128;

  /** Arrays beyond these would have left the caches by the next block. */
  private static final long MOST_POOLED_BYTES = 64 << 20;

  private final Operator root;
  private final ResultSink sink;
  private final int firstWorld;
  private final int worldCount;
  private final int blocks;
  private final int threadsPerBlock;
  private final RandomNumberSource source;
  private final AtomicLong nextBlock = new AtomicLong();
  private final Set<WorldBlock> running = ConcurrentHashMap.newKeySet();
  private final AtomicLong worldsDone = new AtomicLong();
  private volatile boolean outOfMemory;
  private volatile boolean hasMerged;
  private volatile @Nullable Failure failure;

  private record Failure(long block, Throwable cause, long nanoTime) {}

  /** Unwinds a block whose result is no longer wanted. */
  private static final class Stopped extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  ExecutionAttempt(
      Operator root,
      ResultSink sink,
      int firstWorld,
      int worldCount,
      int blocks,
      int threadsPerBlock,
      RandomNumberSource source) {
    this.root = root;
    this.sink = sink;
    this.firstWorld = firstWorld;
    this.worldCount = worldCount;
    this.blocks = blocks;
    this.threadsPerBlock = threadsPerBlock;
    this.source = source;
  }

  /**
   * Runs all blocks, the calling thread among the workers, unless one needs too much memory. A
   * worker that finds them little work takes up to {@code mostMerged} as one.
   */
  boolean fitsInMemory(int workers, long bytesPerWorker, int mostMerged) {
    WorkerThreads.forEach(workers, workers, worker -> work(bytesPerWorker, mostMerged, workers));
    Failure failed = failure;
    if (failed == null) {
      return !outOfMemory;
    }
    Throwables.throwIfUnchecked(failed.cause());
    throw new IllegalStateException(failed.cause());
  }

  private void work(long memoryBytes, int mostMerged, int workers) {
    int[] merged = {1};
    ArrayPool arrays = new ArrayPool(Math.min(MOST_POOLED_BYTES, memoryBytes / 4));
    for (long next = nextBlock.getAndAdd(1); next < blocks; next = nextBlock.getAndAdd(merged[0])) {
      long index = next;
      try {
        CancellationPoint.run(
            () -> stopIfUnwanted(index),
            () -> {
              WorldBlock block =
                  runBlock(index, Math.min(blocks, index + merged[0]), memoryBytes, arrays);
              merged[0] = (int) Math.max(1, Math.min(mostMerged, worthMerging(block, workers)));
              if (merged[0] > 1) {
                hasMerged = true;
              }
            });
      } catch (WorldBlock.TooLarge | OutOfMemoryError e) {
        outOfMemory = true;
      } catch (Throwable e) {
        // The type does not tell: a plug-in may wrap a stop, and an enclosing run has its own.
        if (!isUnwanted(index)) {
          fail(index, e);
        }
        return;
      }
    }
  }

  /** The number of blocks to take as one, after one that is done. */
  private long worthMerging(WorldBlock block, int workers) {
    if (block.wantsMoreWorlds()) {
      return (blocks - nextBlock.get() + workers - 1) / workers;
    }
    return blocks / workers >= MANY_BLOCKS ? ENOUGH_STEPS / (block.steps() / block.size() + 1) : 1;
  }

  /** Whether some blocks were to be taken as one, which needs more memory. */
  boolean hasMerged() {
    return hasMerged;
  }

  /** Runs some consecutive blocks as one. */
  private WorldBlock runBlock(long index, long end, long memoryBytes, ArrayPool arrays) {
    CancellationPoint.poll();
    int from = (int) (index * worldCount / blocks);
    int to = (int) (end * worldCount / blocks);
    WorldBlock block =
        new WorldBlock(firstWorld + from, to - from, threadsPerBlock, memoryBytes, source);
    block.borrowFrom(arrays);
    running.add(block);
    try {
      BlockSink output = sink.open(block);
      root.run(block, output);
      output.finish();
    } finally {
      running.remove(block);
    }
    worldsDone.addAndGet(block.size());
    return block;
  }

  /** The share of the worlds that is done. A running block counts by the rows that it has read. */
  double progress() {
    double rows = Math.max(1, root.scannedRows());
    double done = (double) worldsDone.get();
    for (WorldBlock block : running) {
      done += block.size() * Math.min(1, block.rowsDone() / rows);
    }
    return done / worldCount;
  }

  private void stopIfUnwanted(long block) {
    if (isUnwanted(block)) {
      throw new Stopped();
    }
  }

  private boolean isUnwanted(long block) {
    Failure failed = failure;
    return outOfMemory
        || (failed != null
            && (block > failed.block() || System.nanoTime() - failed.nanoTime() > GRACE_NANOS));
  }

  private synchronized void fail(long block, Throwable cause) {
    Failure earlier = failure;
    if (earlier == null || block < earlier.block()) {
      failure = new Failure(block, cause, earlier == null ? System.nanoTime() : earlier.nanoTime());
    }
  }
}
