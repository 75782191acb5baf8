package org.ulamdb.estimate.plot;

import java.util.stream.IntStream;

/** Chooses the order statistics that stand for a large sample in a plot. */
public final class PlottingPositions {
  private PlottingPositions() {}

  /**
   * Ranks from 1 to {@code size}. They are {@code size / steps} apart in the middle, and closer
   * towards the ends, where every rank is taken, so that a logarithmic axis shows the tails.
   */
  public static int[] ranks(int size, int steps) {
    IntStream.Builder ranks = IntStream.builder();
    for (long rank = 1; rank <= size; ) {
      ranks.add((int) rank);
      long toNearerEnd = Math.min(rank, size - rank);
      rank += Math.max(1, Math.min(size / steps, toNearerEnd / (int) Math.sqrt(steps)));
    }
    return ranks.build().toArray();
  }

  /** Hazen's position: the level at which a rank's value is the quantile. */
  public static double level(int rank, int size) {
    return (rank - 0.5) / size;
  }
}
