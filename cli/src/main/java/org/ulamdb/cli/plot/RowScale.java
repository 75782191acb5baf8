package org.ulamdb.cli.plot;

import java.util.List;
import java.util.stream.IntStream;

/**
 * The rows of horizontal bars, from the top down, at the values 0, 1, 2 and so on. Every row has
 * its label, and the panel grows to hold them.
 *
 * @param notes a short text for each row, which stands to the right of the plot
 * @param bars the number of bars in a row
 */
public record RowScale(List<String> labels, List<String> notes, int bars) implements Scale {
  @Override
  public double position(double value) {
    return -value;
  }

  @Override
  public List<Tick> ticks(double from, double to, int count) {
    return IntStream.range(0, labels.size()).mapToObj(i -> new Tick(-i, labels.get(i))).toList();
  }
}
