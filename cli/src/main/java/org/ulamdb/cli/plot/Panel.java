package org.ulamdb.cli.plot;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One plot with its axes and text. It has no size until it is laid out. */
public record Panel(String title, String subtitle, Axis x, Axis y, List<Trace> series) {
  /**
   * An axis, which spans the series.
   *
   * @param covers values that it must reach besides, such as 0 for bars
   */
  public record Axis(String title, Scale scale, double... covers) {}

  /** Whether it has no point that its scales can place. */
  public boolean isEmpty() {
    return series.stream()
        .allMatch(each -> IntStream.range(0, each.x().length).noneMatch(i -> places(each, i)));
  }

  boolean places(Trace line, int point) {
    return Double.isFinite(x.scale.position(line.x()[point]))
        && Double.isFinite(y.scale.position(line.y()[point]));
  }

  /** Its text, for those who cannot see it. */
  public String description() {
    return Stream.concat(
            Stream.of(title, subtitle, y.title, x.title), series.stream().map(Trace::label))
        .filter(text -> !text.isEmpty())
        .collect(joining("; "));
  }
}
