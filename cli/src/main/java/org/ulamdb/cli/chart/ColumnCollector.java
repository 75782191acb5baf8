package org.ulamdb.cli.chart;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ulamdb.cli.format.NumberRounding;
import org.ulamdb.cli.format.TerminalText;
import org.ulamdb.session.StatementResult;

/** Collects the one numeric column of a result whose rows all count alike, for a histogram. */
final class ColumnCollector implements ChartCollector {
  private static final int MAX_ROWS = 5_000_000;

  private final String name;
  private final int column;
  private final ValueCounts.Builder values = new ValueCounts.Builder();
  private @Nullable ValueCounts sample;
  private long rows;

  ColumnCollector(String name, int column) {
    this.name = name;
    this.column = column;
  }

  @Override
  public void add(StatementResult result) {
    if (++rows <= MAX_ROWS && result.get(column) instanceof Number value) {
      values.add(value.doubleValue(), 1);
    }
  }

  @Override
  public List<HistogramFigure> figures() {
    if (rows > MAX_ROWS) {
      throw ChartCollector.nothingToDraw(
          "The last result has over %s. Select fewer."
              .formatted(NumberRounding.count(MAX_ROWS, "row")));
    }
    if (sample == null) {
      sample = values.build();
    }
    return List.of(
        HistogramFigure.of(TerminalText.visible(name), sample, rows, "row", Double.NaN, ""));
  }
}
