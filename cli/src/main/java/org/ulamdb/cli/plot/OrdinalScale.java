package org.ulamdb.cli.plot;

import java.util.List;
import java.util.stream.IntStream;

/** Labels at the values 0, 1, 2 and so on, of which as many are shown as fit. */
public record OrdinalScale(List<String> labels) implements Scale {
  @Override
  public List<Tick> ticks(double from, double to, int count) {
    int stride = (labels.size() - 1) / (count + 1) + 1;
    return IntStream.iterate(0, i -> i < labels.size(), i -> i + stride)
        .filter(i -> i >= from && i <= to)
        .mapToObj(i -> new Tick(i, labels.get(i)))
        .toList();
  }
}
