package org.ulamdb.bundle;

/**
 * A tuple bundle, as in MCDB: one row over many possible worlds. It exists in at least one, and
 * position i of each vector belongs to position i of the worlds.
 *
 * <p>A producer reuses the bundle and its vectors for its next row, so a consumer copies what it
 * keeps and changes nothing.
 */
public final class Bundle {
  private final ColumnVector[] columns;
  private Worlds worlds;

  public Bundle(Worlds worlds, ColumnVector[] columns) {
    this.worlds = worlds;
    this.columns = columns;
  }

  public Worlds worlds() {
    return worlds;
  }

  /** The number of worlds that hold this row. */
  public int size() {
    return worlds.size();
  }

  public int width() {
    return columns.length;
  }

  public ColumnVector column(int index) {
    return columns[index];
  }

  /** All columns, in the bundle's own array. */
  public ColumnVector[] columns() {
    return columns;
  }

  public void setWorlds(Worlds worlds) {
    if (this.worlds != worlds) {
      this.worlds = worlds;
    }
  }

  public void setColumn(int index, ColumnVector column) {
    // Most rows come in the buffers of the row before, and the collector makes each store costly.
    if (columns[index] != column) {
      columns[index] = column;
    }
  }
}
