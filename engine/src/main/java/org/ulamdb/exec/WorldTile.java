package org.ulamdb.exec;

import java.util.Arrays;
import java.util.Collections;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.MemoryAccount;

/**
 * A few consecutive worlds of some stored bundles, transposed: each world has a vector over the
 * rows. Taking them together touches each bundle's memory once, and not once for each world.
 */
public final class WorldTile {
  /** The number of worlds. */
  public static final int WIDTH = 16;

  private final MemoryAccount memory;
  private final ColumnVector[] worlds;
  private final long[][] longs = new long[WIDTH][];
  private final double[][] doubles = new double[WIDTH][];
  private int width;

  public WorldTile(DataType type, MemoryAccount memory) {
    this.memory = memory;
    worlds = ColumnVector.allocate(Collections.nCopies(WIDTH, type));
  }

  /** Starts on some worlds, each with room for some rows. */
  public void reset(int worldCount, int rows) {
    width = worldCount;
    for (int j = 0; j < width; j++) {
      memory.grow(worlds[j].reset(0), rows);
      longs[j] = worlds[j].longs();
      doubles[j] = worlds[j].doubles();
    }
  }

  public ColumnVector world(int number) {
    return worlds[number];
  }

  /** Takes a row's values from a place on in a vector, or with a step of 0 one for all. */
  void read(int row, ColumnVector source, int start, int step) {
    DataType.Storage storage = source.type().storage();
    if (source.hasNulls() || storage == DataType.Storage.OBJECT) {
      for (int j = 0; j < width; j++) {
        worlds[j].set(row, source, start + j * step);
      }
    } else if (storage == DataType.Storage.LONG) {
      long[] values = source.longs();
      for (int j = 0; j < width; j++) {
        longs[j][row] = values[start + j * step];
      }
    } else {
      double[] values = source.doubles();
      for (int j = 0; j < width; j++) {
        doubles[j][row] = values[start + j * step];
      }
    }
  }

  /** Whether {@link #write} may copy primitives and nothing else. */
  boolean isPlain() {
    return worlds[0].type().storage() != DataType.Storage.OBJECT
        && Arrays.stream(worlds, 0, width).noneMatch(ColumnVector::hasNulls);
  }

  /** Gives a row's values to a vector, from a place on. */
  void write(int row, ColumnVector target, int start, boolean plain) {
    if (!plain) {
      for (int j = 0; j < width; j++) {
        target.set(start + j, worlds[j], row);
      }
    } else if (target.type().storage() == DataType.Storage.LONG) {
      long[] values = target.longs();
      for (int j = 0; j < width; j++) {
        values[start + j] = longs[j][row];
      }
    } else {
      double[] values = target.doubles();
      for (int j = 0; j < width; j++) {
        values[start + j] = doubles[j][row];
      }
    }
  }
}
