package org.ulamdb.bundle;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * Ordinary rows, held by column so that every block of worlds can read them again. Here a vector
 * runs over the rows of a chunk, not over worlds. Once filled it may be read by many threads.
 */
public final class RowBuffer implements Serializable {
  private static final long serialVersionUID = 1;

  private static final int CHUNK_BITS = 11;
  private static final int CHUNK_ROWS = 1 << CHUNK_BITS;

  /** The headers of a value that is an object, and of its array. */
  private static final int OBJECT_BYTES = 40;

  private final List<Type> types;
  private final List<Vector[]> chunks = new ArrayList<>();
  private int size;

  public RowBuffer(List<Type> types) {
    this.types = List.copyOf(types);
  }

  public List<Type> types() {
    return types;
  }

  public int size() {
    return size;
  }

  /** Adds a row, to be filled through {@link #chunk} and {@link #position}; returns its number. */
  public int addRow() {
    if (position(size) == 0) {
      chunks.add(
          types.stream().map(type -> new Vector(type).reset(CHUNK_ROWS)).toArray(Vector[]::new));
    }
    return size++;
  }

  /** The columns of the chunk that holds a row. */
  public Vector[] chunk(int row) {
    return chunks.get(row >>> CHUNK_BITS);
  }

  /** Whether a row is the last that its chunk can hold. */
  public static boolean endsChunk(int row) {
    return position(row) == CHUNK_ROWS - 1;
  }

  /** About how much of the heap the chunk takes that holds a row. */
  public long chunkBytes(int row) {
    long bytes = 0;
    for (Vector column : chunk(row)) {
      bytes += (long) CHUNK_ROWS * Long.BYTES;
      for (Object value : column.objects()) {
        if (value instanceof String text) {
          bytes += OBJECT_BYTES + text.length();
        } else if (value instanceof double[] array) {
          bytes += OBJECT_BYTES + (long) array.length * Double.BYTES;
        } else if (value != null) {
          bytes += OBJECT_BYTES;
        }
      }
    }
    return bytes;
  }

  /** A row's position in its chunk. */
  public static int position(int row) {
    return row & (CHUNK_ROWS - 1);
  }
}
