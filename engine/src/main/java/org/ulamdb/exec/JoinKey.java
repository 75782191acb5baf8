package org.ulamdb.exec;

/** A pair of constant columns of one type that must be equal, each numbered in its own input. */
public record JoinKey(int left, int right, boolean nullsEqual) {
  /** The same key of the join with its sides exchanged. */
  public JoinKey mirrored() {
    int first = right;
    int second = left;
    return new JoinKey(first, second, nullsEqual);
  }
}
