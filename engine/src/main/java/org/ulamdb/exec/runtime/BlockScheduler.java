package org.ulamdb.exec.runtime;

import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.ulamdb.random.RandomNumberSource;
import org.ulamdb.spi.UlamException;

/**
 * The scheduler of bundle plans. It cuts the worlds into blocks that fit the memory, and shares
 * them among threads.
 */
public final class BlockScheduler {
  /** A few columns of this many worlds stay in the processor's first cache. */
  private static final int BLOCK_WORLDS = 1536;

  private static final int LARGE_BLOCK_WORLDS = 8192;
  private static final int SMALL_BLOCK_WORLDS = 512;

  /** With fewer, threads would wait long for the last part. */
  private static final int PARTS_PER_THREAD = 8;

  private final int threads;
  private final LongSupplier memory;
  private final int blockWorlds;
  private final RandomNumberSource source;

  /** Shared with the copies, whose runs are then its progress too. */
  private final AtomicReference<@Nullable ExecutionAttempt> current;

  private Consumer<WorldRange> listener = worlds -> {};

  /**
   * Sets the limits for all runs.
   *
   * @param memoryBytes for the state of all threads together
   */
  public BlockScheduler(int threads, long memoryBytes) {
    this(threads, () -> memoryBytes);
  }

  /** The same with memory that is asked for at the start of each run. */
  public BlockScheduler(int threads, LongSupplier memory) {
    this(
        threads,
        memory,
        LARGE_BLOCK_WORLDS,
        RandomNumberSource.KEYED_HASH,
        new AtomicReference<>());
  }

  private BlockScheduler(
      int threads,
      LongSupplier memory,
      int blockWorlds,
      RandomNumberSource source,
      AtomicReference<@Nullable ExecutionAttempt> current) {
    if (threads < 1 || blockWorlds < 1) {
      throw new IllegalArgumentException("A run needs a thread, and a block needs a world.");
    }
    this.threads = threads;
    this.memory = memory;
    this.blockWorlds = blockWorlds;
    this.source = source;
    this.current = current;
  }

  /** The same, with at most so many worlds in a block. No result depends on that number. */
  public BlockScheduler withBlockWorlds(int worlds) {
    return new BlockScheduler(threads, memory, worlds, source, current);
  }

  /** The same, with VG calls that read another source. A tape allows only one thread. */
  public BlockScheduler drawingFrom(RandomNumberSource other) {
    return new BlockScheduler(threads, memory, blockWorlds, other, current);
  }

  /** Has each later run first tell its worlds to an input that fetches them ahead of the blocks. */
  public void announceTo(Consumer<WorldRange> input) {
    listener = input;
  }

  /** Pushes a plan's rows in some worlds to a sink, and returns when all threads have ended. */
  public void run(Operator root, int firstWorld, int worldCount, ResultSink sink) {
    if (worldCount == 0) {
      return;
    }
    listener.accept(new WorldRange(firstWorld, worldCount));
    long memoryBytes = memory.getAsLong();
    int threadsPerBlock = threadsPerBlock(root, worldCount);
    int workers = Math.min(threads / threadsPerBlock, worldCount);
    int largest = Math.min(blockWorlds, BLOCK_WORLDS);
    int mostMerged = blockWorlds / largest;
    while (true) {
      // Equally many blocks for each thread, so that all end together.
      long rounds = divideUp(worldCount, (long) largest * workers);
      int blocks = (int) Math.min(worldCount, rounds * workers);
      ExecutionAttempt attempt =
          new ExecutionAttempt(root, sink, firstWorld, worldCount, blocks, threadsPerBlock, source);
      current.set(attempt);
      try {
        if (attempt.fitsInMemory(workers, memoryBytes / workers, mostMerged)) {
          return;
        }
      } finally {
        current.set(null);
      }
      sink.reset();
      int size = (int) divideUp(worldCount, blocks);
      mostMerged = 1;
      if (attempt.hasMerged()) {
        continue;
      }
      if (threadsPerBlock > 1) {
        threadsPerBlock = 1;
        workers = Math.min(threads, worldCount);
      } else if (size > 1) {
        largest = size > 64 ? size / 4 : size / 2;
      } else if (workers > 1) {
        largest = 1;
        workers /= 2;
      } else {
        throw new UlamException(
            UlamException.Kind.RESOURCE,
            "The query needs more memory than it may use ("
                + divideUp(memoryBytes, 1 << 20)
                + " MiB), even for one world at a time. Raise memory_limit, and Java's heap size"
                + " (-Xmx) if need be, or filter the rows before grouping or joining them.");
      }
    }
  }

  /**
   * Threads share rows where sharing worlds would leave each so few that a row's overhead counts.
   */
  private int threadsPerBlock(Operator root, int worldCount) {
    int wanted = (int) divideUp(threads, Math.max(1, worldCount / SMALL_BLOCK_WORLDS));
    int sharing = Math.max(1, Math.min(wanted, root.parts() / PARTS_PER_THREAD));
    // No more than a tenth of the threads may be left over.
    while (threads % sharing > threads / 10) {
      sharing--;
    }
    return sharing;
  }

  /** How far the run that is under way has come, from 0 to 1. Any thread may ask. */
  public OptionalDouble progress() {
    ExecutionAttempt attempt = current.get();
    return attempt == null ? OptionalDouble.empty() : OptionalDouble.of(attempt.progress());
  }

  private static long divideUp(long dividend, long divisor) {
    return (dividend - 1) / divisor + 1;
  }
}
