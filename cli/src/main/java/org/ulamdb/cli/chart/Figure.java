package org.ulamdb.cli.chart;

/** What one panel of a chart shows. */
sealed interface Figure permits HistogramFigure, ForecastBand {
  /** Whether it has no finite number to draw. */
  boolean isEmpty();

  /** Its content in words, for those who cannot see it. */
  String description();
}
