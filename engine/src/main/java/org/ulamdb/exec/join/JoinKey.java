package org.ulamdb.exec.join;

/** One equality of a join's condition: two columns of one type, each numbered in its own input. */
public record JoinKey(int left, int right, boolean nullsEqual) {
  /** The same key of the join with its sides exchanged. */
  public JoinKey mirrored() {
    int first = right;
    int second = left;
    return new JoinKey(first, second, nullsEqual);
  }
}
