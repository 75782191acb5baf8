package org.ulamdb.bundle;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ulamdb.spi.UlamException;

/**
 * A columnar buffer of ordinary rows, which every block of worlds reads again. Here a vector runs
 * over the rows of a chunk, not over worlds. Chunks that its {@link RowBufferPool} has no room for
 * are spilled. Once filled it may be read by many threads.
 */
public final class RowBuffer implements Serializable {
  private static final long serialVersionUID = 1;

  private static final int CHUNK_BITS = 11;
  private static final int CHUNK_ROWS = 1 << CHUNK_BITS;

  private static final int MAX_ROWS = 2_000_000_000;

  /** The headers of a value that is an object, and of its array. */
  private static final int OBJECT_BYTES = 40;

  /** A reference and a boxed double. */
  private static final int ELEMENT_BYTES = 24;

  private final List<DataType> types;
  private final transient RowBufferPool space;
  private final transient List<Chunk> chunks = new ArrayList<>();
  private final BitSet settledWithNulls = new BitSet();
  private int size;
  private boolean spilled;

  /** Rows that all stay in the heap. */
  public RowBuffer(List<DataType> types) {
    this(types, RowBufferPool.unlimited());
  }

  public RowBuffer(List<DataType> types, RowBufferPool space) {
    this.types = List.copyOf(types);
    this.space = space;
  }

  public List<DataType> types() {
    return types;
  }

  public int size() {
    return size;
  }

  /** Whether some rows are in a file, so that reading them out of order is slow. */
  public boolean isSpilled() {
    return spilled;
  }

  /** The columns that may hold a NULL, among rows that were added in this process. */
  public BitSet columnsWithNulls() {
    BitSet withNulls = (BitSet) settledWithNulls.clone();
    if (size > 0) {
      chunks.get(chunks.size() - 1).markNulls(withNulls);
    }
    return withNulls;
  }

  /** About how much of the heap the rows would take, but for those of the last chunk. */
  public long bytes() {
    return chunks.stream().mapToLong(Chunk::bytes).sum();
  }

  /** Whether the rows are all in the heap, and an index of so many bytes would fit beside them. */
  public boolean hasRoomForIndex(long bytes) {
    return !spilled && space.hasRoomFor(bytes);
  }

  /** An account for what is derived from the rows, and lasts as long as they do. */
  public MemoryAccount indexMemory() {
    return new MemoryAccount(space::reserve, steps -> CancellationPoint.poll());
  }

  /**
   * Adds a row, to be filled through {@link #chunk} and {@link #position} before the next is added.
   * Returns its number.
   */
  public int addRow() {
    if (position(size) == 0) {
      startChunk();
    }
    return size++;
  }

  private void startChunk() {
    if (size >= MAX_ROWS) {
      throw UlamException.unsupported(
          "A simulation can read at most 2,000,000,000 rows of one query. Filter or sum them first.");
    }
    if (size > 0) {
      chunks.get(chunks.size() - 1).settle();
    }
    ColumnVector[] columns = ColumnVector.allocate(types);
    for (ColumnVector column : columns) {
      column.reset(CHUNK_ROWS);
    }
    chunks.add(new Chunk(columns));
  }

  /** The columns of the chunk that holds a row. They never change, and so may be kept. */
  public ColumnVector[] chunk(int row) {
    return chunks.get(row >>> CHUNK_BITS).columns();
  }

  /** The number of rows in the chunk that starts at one. */
  public int chunkSize(int firstRow) {
    return Math.min(CHUNK_ROWS, size - firstRow);
  }

  /** A row's position in its chunk. */
  public static int position(int row) {
    return row & (CHUNK_ROWS - 1);
  }

  /** Some consecutive rows. If they are spilled, the columns are there only while cached. */
  final class Chunk {
    private volatile ColumnVector @Nullable [] columns;
    private SpillFile.@Nullable Place place;
    private long bytes;

    private Chunk(ColumnVector[] columns) {
      this.columns = columns;
    }

    private ColumnVector[] columns() {
      ColumnVector[] present = columns;
      return present != null ? present : load();
    }

    private void markNulls(BitSet withNulls) {
      ColumnVector[] all = columns();
      IntStream.range(0, all.length).filter(i -> all[i].hasNulls()).forEach(withNulls::set);
    }

    /** Decides where a full chunk stays. */
    private void settle() {
      for (ColumnVector column : columns()) {
        bytes += heapBytes(column);
      }
      markNulls(settledWithNulls);
      if (!space.admit(bytes)) {
        place = space.file().write(columns(), CHUNK_ROWS);
        spilled = true;
        unload();
      }
    }

    private synchronized ColumnVector[] load() {
      ColumnVector[] loaded = columns;
      if (loaded == null) {
        loaded = ColumnVector.allocate(types);
        space.file().read(requireNonNull(place), loaded);
        columns = loaded;
        space.cache(this);
      }
      return loaded;
    }

    void unload() {
      columns = null;
    }

    /** About how much of the heap the columns take. */
    long bytes() {
      return bytes;
    }
  }

  private static long heapBytes(ColumnVector column) {
    long bytes = (long) CHUNK_ROWS * Long.BYTES;
    for (Object value : column.objects()) {
      if (value instanceof String text) {
        bytes += OBJECT_BYTES + text.length();
      } else if (value instanceof List<?> elements) {
        bytes += OBJECT_BYTES + (long) elements.size() * ELEMENT_BYTES;
      } else if (value instanceof BigDecimal) {
        bytes += OBJECT_BYTES;
      }
    }
    return bytes;
  }

  private Object writeReplace() {
    return new Sent(types, size, chunks.stream().map(Chunk::columns).toList());
  }

  /** The rows on their way to another process, which keeps them in its heap. */
  private record Sent(List<DataType> types, int size, List<ColumnVector[]> chunks)
      implements Serializable {
    private Object readResolve() {
      RowBuffer rows = new RowBuffer(types);
      chunks.forEach(columns -> rows.chunks.add(rows.new Chunk(columns)));
      rows.size = size;
      return rows;
    }
  }
}
