package org.ulamdb.bundle;

import java.util.ArrayList;
import java.util.List;

/**
 * Ordinary rows, held by column so that every block of worlds can read them again. Here a vector
 * runs over the rows of a chunk, not over worlds. Once filled it may be read by many threads.
 */
public final class RowBuffer {
  private static final int CHUNK_BITS = 11;
  private static final int CHUNK_ROWS = 1 << CHUNK_BITS;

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

  /** A row's position in its chunk. */
  public static int position(int row) {
    return row & (CHUNK_ROWS - 1);
  }
}
