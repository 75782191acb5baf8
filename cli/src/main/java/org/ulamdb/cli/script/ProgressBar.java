package org.ulamdb.cli.script;

import java.time.Duration;
import java.util.Locale;
import java.util.OptionalDouble;

/**
 * The text of a progress bar: how far a statement has come, and the time left at the pace of its
 * present step.
 */
final class ProgressBar {
  private static final int CELLS = 24;

  /** A pace measured over less time than this says little. */
  private static final Duration WARM_UP = Duration.ofMillis(500);

  private Duration stepStart = Duration.ZERO;
  private double stepStartShare = Double.NaN;
  private double lastShare;

  /** Takes readings in the order of their time since the statement began. */
  String line(Duration elapsed, OptionalDouble progress) {
    if (progress.isEmpty()) {
      stepStartShare = Double.NaN;
      return "Working, " + words(elapsed.toSeconds()) + " so far";
    }
    double share = Math.min(1, progress.getAsDouble());
    // Readings of several threads can dip a little without a new step.
    if (Double.isNaN(stepStartShare) || share < 0.7 * lastShare) {
      stepStart = elapsed;
      stepStartShare = share;
    }
    lastShare = share;
    int done = (int) (share * CELLS);
    String bar =
        String.format(
            Locale.ROOT,
            "%s%s %3d%%",
            "█".repeat(done),
            "░".repeat(CELLS - done),
            (int) (100 * share));
    Duration spent = elapsed.minus(stepStart);
    if (spent.compareTo(WARM_UP) < 0 || share <= stepStartShare || share == 1) {
      return bar;
    }
    double seconds = spent.toMillis() / 1e3 * (1 - share) / (share - stepStartShare);
    return bar + "  " + words((long) Math.ceil(seconds)) + " left";
  }

  private static String words(long seconds) {
    if (seconds < 60) {
      return seconds + " s";
    }
    return seconds < 3600
        ? seconds / 60 + " min " + seconds % 60 + " s"
        : seconds / 3600 + " h " + seconds / 60 % 60 + " min";
  }
}
