package org.ulamdb.cli.chart;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.ulamdb.cli.format.ErrorRounding;
import org.ulamdb.cli.format.NumberRounding;
import org.ulamdb.cli.format.TerminalText;
import org.ulamdb.cli.format.ValueText;
import org.ulamdb.estimate.ColumnLayout;
import org.ulamdb.estimate.statistics.HistogramBin;

/**
 * The figure of a histogram, with lines at the mean and some quantiles.
 *
 * @param whole what the bins' shares are of, as in "1,000 worlds"
 */
record HistogramFigure(String title, String whole, List<HistogramBin> bins, List<Mark> marks)
    implements Figure {
  private static final int FEWEST_BINS = 20;
  private static final int MOST_BINS = 70;

  /** A labelled line across the bars. */
  record Mark(String label, double value) {}

  /** Takes half the width of the mean's interval, or NaN, and its level in words. */
  static HistogramFigure of(
      String title, ValueCounts sample, long total, String noun, double error, String level) {
    List<Mark> marks = new ArrayList<>();
    if (sample.size() > 0 && sample.moments().isFinite()) {
      ErrorRounding precision = new ErrorRounding(error);
      double mean = sample.moments().mean();
      String trust = sample.moments().isDominatedByFew() ? "doubtful" : level;
      String interval =
          Double.isNaN(error) ? "" : " ± %s (%s)".formatted(ErrorRounding.ofError(error), trust);
      marks.add(new Mark("mean " + precision.ofEstimate(mean) + interval, mean));
      for (int percent : List.of(50, 95, 99)) {
        double value = sample.quantile(percent / 100.0);
        marks.add(new Mark("p" + percent + " " + precision.ofOther(value), value));
      }
    }
    int bins = Math.max(FEWEST_BINS, Math.min(MOST_BINS, (int) Math.sqrt((double) sample.size())));
    return new HistogramFigure(
        title, NumberRounding.count(total, noun), HistogramBins.of(sample, bins, total), marks);
  }

  @Override
  public boolean isEmpty() {
    return bins.isEmpty();
  }

  @Override
  public String description() {
    StringJoiner text = new StringJoiner("; ").add(title).add("share of " + whole);
    marks.forEach(mark -> text.add(mark.label()));
    return text.toString();
  }

  /** As in "total, city = Bonn". */
  static String title(String measure, ColumnLayout layout, List<@Nullable Object> key) {
    StringJoiner title = new StringJoiner(", ").add(measure);
    for (int i = 0; i < key.size(); i++) {
      title.add(
          layout.fields().get(layout.keys().get(i)).name() + " = " + ValueText.text(key.get(i)));
    }
    return TerminalText.visible(title.toString());
  }
}
