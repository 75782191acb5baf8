package org.ulamdb.cli.view;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.ulamdb.cli.format.NumberRounding;
import org.ulamdb.cli.format.TerminalText;
import org.ulamdb.cli.result.ForecastBand;

/** Draws a forecast and its band in text, with time running to the right. */
public final class ForecastView {
  private static final int HEIGHT = 11;
  private static final int WIDEST = 100;
  private static final int NARROWEST_PLOT = 10;
  private static final int MOST_CELLS_PER_PERIOD = 3;
  private static final int MOST_BANDS = 4;
  private static final char ACTUAL = '•';
  private static final char FORECAST = '█';
  private static final char INTERVAL = '░';

  private final ForecastBand band;
  private final double top;
  private final double bottom;
  private final List<String> labels;
  private final int margin;
  private final int columns;

  private ForecastView(ForecastBand whole, int width) {
    int room = Math.min(width, WIDEST) - NumberRounding.MOST * 2;
    band = whole.withHistory(Math.max(room / 2, room - whole.periodsAhead()));
    top = band.range().getMax();
    bottom = band.range().getMin();
    int decimals =
        NumberRounding.decimalsFor(
            NumberRounding.FEWEST, top > bottom ? top / 2 - bottom / 2 : top);
    labels =
        DoubleStream.of(top, top / 2 + bottom / 2, bottom)
            .mapToObj(value -> NumberRounding.rounded(value, decimals))
            .toList();
    margin = labels.stream().mapToInt(String::length).max().orElseThrow();
    int available = Math.max(NARROWEST_PLOT, Math.min(width, WIDEST) - margin - 2);
    int periods = band.periods().size();
    columns =
        periods > available
            ? available
            : periods * Math.min(MOST_CELLS_PER_PERIOD, available / periods);
  }

  /**
   * The pictures of some groups, each after an empty line, or none if they are too many to help.
   */
  public static String text(List<ForecastBand> bands, int width) {
    return bands.size() > MOST_BANDS
        ? ""
        : bands.stream()
            .filter(band -> band.periodsAhead() > 0 && band.periods().size() > 1)
            .map(band -> "\n" + new ForecastView(band, width).text(width))
            .collect(joining());
  }

  private String text(int width) {
    char[][] cells = new char[HEIGHT][columns];
    Stream.of(cells).forEach(row -> Arrays.fill(row, ' '));
    int periods = band.periods().size();
    for (int column = 0; column < columns; column++) {
      // Where a column stands for several periods, it shows the last.
      draw(band.periods().get(((column + 1) * periods - 1) / columns), cells, column);
    }
    StringBuilder text = new StringBuilder(TerminalText.cut(band.title(), width)).append('\n');
    for (int row = 0; row < HEIGHT; row++) {
      boolean ticked = row % (HEIGHT / 2) == 0;
      String label = ticked ? labels.get(row / (HEIGHT / 2)) : "";
      String line =
          " ".repeat(margin - label.length())
              + label
              + (ticked ? " ┤" : " │")
              + new String(cells[row]);
      if (top > bottom || row == HEIGHT / 2) {
        text.append(line.stripTrailing()).append('\n');
      }
    }
    return text + " ".repeat(margin) + " └" + "─".repeat(columns) + "\n" + times() + legend(width);
  }

  private void draw(ForecastBand.Period period, char[][] cells, int column) {
    if (period.isAhead()) {
      for (int row = row(period.high()); row <= row(period.low()); row++) {
        cells[row][column] = INTERVAL;
      }
      cells[row(period.forecast())][column] = FORECAST;
    } else if (Double.isFinite(period.actual())) {
      cells[row(period.actual())][column] = ACTUAL;
    }
  }

  private int row(double value) {
    double share = top > bottom ? (top / 2 - value / 2) / (top / 2 - bottom / 2) : 0.5;
    return (int) Math.round(share * (HEIGHT - 1));
  }

  private String times() {
    String first = band.periods().get(0).label();
    String last = band.periods().get(band.periods().size() - 1).label();
    int gap = columns - first.length() - last.length();
    return " ".repeat(margin + 2) + first + (gap > 0 ? " ".repeat(gap) : " to ") + last + "\n";
  }

  private String legend(int width) {
    String history = band.periodsAhead() < band.periods().size() ? ACTUAL + " actual, " : "";
    return TerminalText.wrap(history + FORECAST + " forecast, " + INTERVAL + " low to high", width);
  }
}
