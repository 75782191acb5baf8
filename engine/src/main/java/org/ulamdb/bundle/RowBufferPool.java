package org.ulamdb.bundle;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.ulamdb.spi.UlamException;

/**
 * The buffer pool for a statement's {@link RowBuffer}s. They stay in the heap while the rows of all
 * statements take less than half of the simulations' memory, and beyond that spill to a file, which
 * is read through a cache.
 */
public final class RowBufferPool implements AutoCloseable {
  /** However large they are, so that threads at different rows do not drive each other's out. */
  private static final int LEAST_CACHED_CHUNKS = 2 * Runtime.getRuntime().availableProcessors() + 2;

  private final long memoryBytes;
  private final AtomicLong heldByAll;
  private final AtomicLong held = new AtomicLong();
  private final Queue<RowBuffer.Chunk> cached = new ArrayDeque<>();
  private long cachedBytes;
  private boolean closed;
  private @Nullable SpillFile file;

  /**
   * Starts with no rows.
   *
   * @param memoryBytes for the rows and the state of all simulations together
   * @param heldByAll the count of bytes that is shared with the spaces of other statements
   */
  public RowBufferPool(long memoryBytes, AtomicLong heldByAll) {
    this.memoryBytes = memoryBytes;
    this.heldByAll = heldByAll;
  }

  /** A space that keeps everything in the heap. */
  public static RowBufferPool unlimited() {
    return new RowBufferPool(Long.MAX_VALUE, new AtomicLong());
  }

  /** The bytes of heap that the statement's rows, their indexes and the cache take. */
  public long held() {
    return held.get();
  }

  /** Stops counting what was added since {@link #held} gave a number, as it is not used again. */
  public void releaseTo(long earlier) {
    add(earlier - held.get());
  }

  /** Counts a chunk, if it may stay in the heap. */
  boolean admit(long bytes) {
    CancellationPoint.poll();
    if (heldByAll.get() + bytes > memoryBytes / 2) {
      return false;
    }
    add(bytes);
    return true;
  }

  /** Whether {@link #reserve} would take so many bytes. */
  boolean hasRoomFor(long bytes) {
    return heldByAll.get() + bytes <= memoryBytes - memoryBytes / 8;
  }

  /** Counts what cannot be spilled. */
  void reserve(long bytes) {
    if (bytes > 0 && !hasRoomFor(bytes)) {
      throw new UlamException(
          UlamException.Kind.RESOURCE,
          ("The rows that the simulation looks up need more memory than it may use (%s MiB). Raise"
                  + " memory_limit, and Java's heap size (-Xmx) if need be, or filter or sum the"
                  + " rows first.")
              .formatted(memoryBytes >> 20));
    }
    add(bytes);
  }

  private synchronized void add(long bytes) {
    // A statement that was left behind may still be running.
    if (!closed) {
      held.addAndGet(bytes);
      heldByAll.addAndGet(bytes);
    }
  }

  synchronized SpillFile file() {
    CancellationPoint.poll();
    if (file == null) {
      file = new SpillFile();
      add(cacheBytes());
    }
    return file;
  }

  /** Notes that a spilled chunk has been read, and drops those that were read longest ago. */
  synchronized void cache(RowBuffer.Chunk chunk) {
    cached.add(chunk);
    cachedBytes += chunk.bytes();
    while (cachedBytes > cacheBytes() && cached.size() > LEAST_CACHED_CHUNKS) {
      RowBuffer.Chunk oldest = cached.remove();
      cachedBytes -= oldest.bytes();
      oldest.unload();
    }
  }

  private long cacheBytes() {
    return memoryBytes / 16;
  }

  @Override
  public synchronized void close() {
    releaseTo(0);
    closed = true;
    cached.clear();
    if (file != null) {
      file.close();
    }
  }
}
