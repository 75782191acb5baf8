package org.ulamdb.aggregate;

/** An accumulator that can take over another's rows, so that rows may be added in parts. */
public abstract class MergeableAccumulator extends Accumulator {
  MergeableAccumulator() {}

  /** Adds the rows in a slot of another accumulator of the same call. */
  public abstract void merge(int slot, MergeableAccumulator later, int laterSlot);

  /** The same for each of the first slots, with the other's slot of that number. */
  public void mergeAll(MergeableAccumulator later, int slots) {
    for (int slot = 0; slot < slots; slot++) {
      merge(slot, later, slot);
    }
  }
}
