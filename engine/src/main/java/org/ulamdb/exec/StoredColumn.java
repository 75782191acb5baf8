package org.ulamdb.exec;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.MemoryAccount;
import org.ulamdb.bundle.SelectionVector;

/**
 * One column of a {@link BundleStore}. A large bundle has a vector of its own, which is read
 * without a copy. The values of the others lie end to end in a shared vector, where a constant
 * takes one place.
 */
public final class StoredColumn {
  private static final int LARGE_BUNDLE = 128;
  private static final int OWN_VECTOR = Integer.MAX_VALUE;

  private final MemoryAccount memory;
  private final ColumnVector shared;
  private final ColumnVector loaded;

  /** By bundle. They outlast {@link #clear}, to be used again. */
  private @Nullable ColumnVector[] own = {};

  /** Where each bundle's values start, complemented for a constant, or {@link #OWN_VECTOR}. */
  private int[] starts = {};

  private int used;

  public StoredColumn(DataType type, MemoryAccount memory) {
    this.memory = memory;
    shared = new ColumnVector(type);
    loaded = new ColumnVector(type);
  }

  /** Forgets all bundles. */
  public void clear() {
    shared.reset(0);
    used = 0;
  }

  /** Sets aside places for a bundle: one if it is constant, else one for each of its worlds. */
  public void allocate(int bundle, int size, boolean constant) {
    starts = memory.grow(starts, bundle + 1L);
    if (constant || size < LARGE_BUNDLE) {
      starts[bundle] = constant ? ~used : used;
      memory.grow(shared, (long) used + (constant ? 1 : size));
      used += constant ? 1 : size;
      return;
    }
    starts[bundle] = OWN_VECTOR;
    own = memory.grow(own, bundle + 1L);
    if (own[bundle] == null) {
      own[bundle] = new ColumnVector(shared.type());
    }
    memory.grow(home(bundle).reset(0), size);
  }

  /** Keeps a copy of a bundle's values. */
  public void add(int bundle, ColumnVector source, int size) {
    allocate(bundle, size, source.isConstant());
    home(bundle).setRange(place(bundle, 0), source, 0, source.isConstant() ? 1 : size);
  }

  public boolean isConstant(int bundle) {
    return starts[bundle] < 0;
  }

  /** Writes a place that has been set aside. */
  public void set(int bundle, int position, ColumnVector source, int sourcePosition) {
    home(bundle).set(place(bundle, position), source, sourcePosition);
  }

  public void get(int bundle, int position, ColumnVector target, int targetPosition) {
    target.set(targetPosition, home(bundle), place(bundle, position));
  }

  /** Fills a tile with some bundles' values, from a position on. */
  public void read(int[] bundles, int rows, int position, WorldTile tile) {
    for (int row = 0; row < rows; row++) {
      tile.read(
          row, home(bundles[row]), place(bundles[row], position), isConstant(bundles[row]) ? 0 : 1);
    }
  }

  /** The reverse, to places that have been set aside. */
  public void write(int[] bundles, int rows, int position, WorldTile tile) {
    boolean plain = tile.isPlain();
    for (int row = 0; row < rows; row++) {
      tile.write(row, home(bundles[row]), place(bundles[row], position), plain);
    }
  }

  /** A bundle's values at some of its {@code size} positions, valid until the next call. */
  public ColumnVector load(int bundle, int size, SelectionVector positions) {
    int count = positions.size();
    if (isConstant(bundle)) {
      loaded.setConstant(shared, ~starts[bundle]);
    } else if (starts[bundle] == OWN_VECTOR) {
      if (count == size) {
        return home(bundle);
      }
      positions.gather(home(bundle), loaded);
    } else if (count == size) {
      loaded.reset(count).setRange(0, shared, starts[bundle], count);
    } else {
      loaded.reset(count);
      for (int i = 0; i < count; i++) {
        loaded.set(i, shared, starts[bundle] + positions.get(i));
      }
    }
    return loaded;
  }

  /** The same, valid until the column is cleared. */
  ColumnVector keep(int bundle, int size, SelectionVector positions) {
    ColumnVector values = load(bundle, size, positions);
    return values == loaded ? values.copy(positions.size()) : values;
  }

  private ColumnVector home(int bundle) {
    return starts[bundle] == OWN_VECTOR ? requireNonNull(own[bundle]) : shared;
  }

  private int place(int bundle, int position) {
    int start = starts[bundle];
    return start == OWN_VECTOR ? position : start < 0 ? ~start : start + position;
  }
}
