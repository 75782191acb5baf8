package org.ulamdb.cli;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ulamdb.session.Result;

/** Collects the one numeric column of a result whose rows all count alike, for a histogram. */
final class ColumnSketch implements Sketch {
  private static final int MAX_ROWS = 5_000_000;

  private final String name;
  private final int column;
  private final Sample.Builder values = new Sample.Builder();
  private @Nullable Sample sample;
  private long rows;

  ColumnSketch(String name, int column) {
    this.name = name;
    this.column = column;
  }

  @Override
  public void add(Result result) {
    if (++rows <= MAX_ROWS && result.get(column) instanceof Number value) {
      values.add(value.doubleValue(), 1);
    }
  }

  @Override
  public List<Histogram> figures() {
    if (rows > MAX_ROWS) {
      throw Sketch.nothingToDraw(
          "The last result has over %s. Select fewer.".formatted(Digits.count(MAX_ROWS, "row")));
    }
    if (sample == null) {
      sample = values.build();
    }
    return List.of(Histogram.of(Glyphs.visible(name), sample, rows, "row", Double.NaN, ""));
  }
}
