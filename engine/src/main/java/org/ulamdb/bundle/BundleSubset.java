package org.ulamdb.bundle;

import java.util.List;

/**
 * Applies a selection vector to a bundle: it gives the row in some of its worlds and columns. Only
 * what varies is copied.
 */
public final class BundleSubset {
  private final ColumnPicker columns;
  private final ColumnVector[] buffers;
  private final Worlds worlds = new Worlds();
  private final Bundle output;

  public BundleSubset(List<DataType> types) {
    this(types, ColumnPicker.range(0, types.size()));
  }

  public BundleSubset(List<DataType> types, List<Integer> kept) {
    columns = new ColumnPicker(kept);
    buffers = ColumnVector.allocate(ColumnPicker.select(types, kept));
    output = ColumnPicker.blank(kept.size());
  }

  /** The row at some positions, of which there is at least one. The caller may swap its columns. */
  public Bundle of(Bundle row, SelectionVector positions) {
    boolean whole = positions.size() == row.size();
    if (!whole) {
      worlds.gather(row.worlds(), positions.values(), positions.size());
    }
    output.setWorlds(whole ? row.worlds() : worlds);
    ColumnVector[] vectors = columns.of(row);
    for (int i = 0; i < vectors.length; i++) {
      if (whole || vectors[i].isConstant()) {
        output.setColumn(i, vectors[i]);
      } else {
        positions.gather(vectors[i], buffers[i]);
        output.setColumn(i, buffers[i]);
      }
    }
    return output;
  }
}
