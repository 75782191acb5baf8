package org.ulamdb.exec;

import org.ulamdb.bundle.Worlds;

/** A range of worlds that one thread takes through the whole plan. */
public final class Block {
  private final Worlds worlds;

  Block(int first, int count) {
    worlds = Worlds.range(first, count);
  }

  public Worlds worlds() {
    return worlds;
  }
}
