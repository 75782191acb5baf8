package org.ulamdb.exec;

import java.util.List;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.Type;
import org.ulamdb.bundle.Vector;
import org.ulamdb.bundle.Worlds;

/**
 * Applies a selection vector to a bundle: it gives the row in some of its worlds and columns. Only
 * what varies is copied.
 */
final class Subset {
  private final Columns columns;
  private final Vector[] buffers;
  private final Worlds worlds = new Worlds();
  private final Bundle output;

  Subset(List<Type> types) {
    this(types, Columns.range(0, types.size()));
  }

  Subset(List<Type> types, List<Integer> kept) {
    columns = new Columns(kept);
    buffers = Vector.allocate(Columns.select(types, kept));
    output = Columns.blank(kept.size());
  }

  /** The row at some positions, of which there is at least one. The caller may swap its columns. */
  Bundle of(Bundle row, Positions positions) {
    boolean whole = positions.size() == row.size();
    if (!whole) {
      worlds.gather(row.worlds(), positions.values(), positions.size());
    }
    output.setWorlds(whole ? row.worlds() : worlds);
    Vector[] vectors = columns.of(row);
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
