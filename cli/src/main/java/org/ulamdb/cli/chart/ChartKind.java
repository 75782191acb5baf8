package org.ulamdb.cli.chart;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.ulamdb.spi.UlamException;

/** The ways to draw a result. */
public enum ChartKind {
  HISTOGRAM,
  CDF,
  EXCEEDANCE,
  FAN,
  LINE,
  BAR,
  TORNADO,
  QQ;

  public static final String CHOICES = "histogram, cdf, exceedance, fan, line, bar, tornado or qq";

  public static Optional<ChartKind> find(String name) {
    return Stream.of(values()).filter(kind -> kind.name().equalsIgnoreCase(name)).findFirst();
  }

  public static ChartKind named(String name) {
    return find(name)
        .orElseThrow(
            () ->
                UlamException.invalidStatement(
                    "The kind of chart '" + name + "' is not " + CHOICES + "."));
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
