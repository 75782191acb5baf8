package org.ulamdb.cli.view;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.ulamdb.cli.format.GridColumn;
import org.ulamdb.cli.format.PlainColumns;
import org.ulamdb.cli.format.TerminalText;
import org.ulamdb.cli.format.TextGrid;
import org.ulamdb.cli.result.Tornado;

/** Draws a tornado in text: the swings around the mean if all inputs have one, else the shares. */
public final class TornadoView {
  private static final int MOST_TORNADOES = 4;
  private static final int WIDEST_HALF = 24;
  private static final int NARROWEST_HALF = 5;
  private static final int LONGEST_NAME = 30;
  private static final int OTHER_CELLS = 12;
  private static final char LOW = '░';
  private static final char HIGH = '█';
  private static final char MEAN = '│';

  private TornadoView() {}

  /** The pictures, each after an empty line, or none if they are too many to help. */
  public static String text(List<Tornado> all, int width) {
    return all.size() > MOST_TORNADOES
        ? ""
        : all.stream().map(each -> "\n" + text(each, width)).collect(joining());
  }

  private static String text(Tornado tornado, int width) {
    List<Tornado.Input> inputs = tornado.inputs();
    int longest = Math.min(LONGEST_NAME, width / 3);
    List<String> names =
        inputs.stream()
            .map(each -> TerminalText.cut(TerminalText.visible(each.name()), longest))
            .toList();
    List<GridColumn> columns = new ArrayList<>();
    columns.add(GridColumn.ofText("input", names));
    columns.add(
        GridColumn.ofNumbers("share", inputs.stream().map(Tornado.Input::percent).toList()));
    String title = TerminalText.visible(tornado.title());
    if (!tornado.hasSwings()) {
      return new TextGrid(columns, width)
              .withBars(inputs.stream().map(Tornado.Input::share).toList())
              .text()
          + TerminalText.wrap(
              "(shares of the variance of " + title + tornado.omission() + ")", width);
    }
    int room = width - names.stream().mapToInt(TerminalText::width).max().orElse(0) - OTHER_CELLS;
    int half = Math.max(NARROWEST_HALF, Math.min(WIDEST_HALF, room / 2 - 1));
    double reach =
        inputs.stream()
            .flatMapToDouble(each -> DoubleStream.of(each.lowMean(), each.highMean()))
            .map(value -> Math.abs(value - tornado.mean()))
            .max()
            .orElseThrow();
    columns.add(
        GridColumn.ofText(
            "", inputs.stream().map(each -> swing(each, tornado.mean(), reach, half)).toList()));
    return new TextGrid(columns, width).text()
        + TerminalText.wrap(
            "(the mean of %s when the input is in its lowest %s and highest %s tenth; %s is %s, and the longest bar %s%s)"
                .formatted(
                    title,
                    LOW,
                    HIGH,
                    MEAN,
                    PlainColumns.rounded(tornado.mean()),
                    PlainColumns.rounded(reach),
                    tornado.omission()),
            width);
  }

  /** Where both bars point the same way, the shorter lies on top. */
  private static String swing(Tornado.Input input, double mean, double reach, int half) {
    long low = Math.round(half * (input.lowMean() - mean) / reach);
    long high = Math.round(half * (input.highMean() - mean) / reach);
    StringBuilder cells = new StringBuilder();
    for (int cell = -half; cell <= half; cell++) {
      boolean inLow = cell * low > 0 && Math.abs(cell) <= Math.abs(low);
      boolean inHigh = cell * high > 0 && Math.abs(cell) <= Math.abs(high);
      boolean lowOnTop = inLow && (!inHigh || Math.abs(low) < Math.abs(high));
      cells.append(cell == 0 ? MEAN : lowOnTop ? LOW : inHigh ? HIGH : ' ');
    }
    return cells.toString();
  }
}
