package org.ulamdb.exec.runtime;

import java.io.Serializable;
import java.util.List;
import java.util.stream.LongStream;

/** A range of consecutive worlds, by their numbers. */
public record WorldRange(int first, int count) implements Serializable {
  /** The number after the last. */
  public int end() {
    return first + count;
  }

  /** Cuts it into so many ranges of about one size, or into single worlds if it has fewer. */
  public List<WorldRange> cutInto(int wanted) {
    int parts = Math.min(wanted, count);
    return LongStream.range(0, parts)
        .mapToObj(
            i -> {
              int from = (int) (i * count / parts);
              return new WorldRange(first + from, (int) ((i + 1) * count / parts) - from);
            })
        .toList();
  }
}
