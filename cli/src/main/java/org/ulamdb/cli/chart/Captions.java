package org.ulamdb.cli.chart;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.stream.Stream;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.cli.format.NumberRounding;
import org.ulamdb.cli.plot.LogScale;
import org.ulamdb.cli.plot.Scale;

/** The words around a plot. */
final class Captions {

  private Captions() {}

  /** The parts that are not empty. */
  static String joined(String... parts) {
    return Stream.of(parts).filter(part -> !part.isEmpty()).collect(joining("; "));
  }

  /** Several measures are named by the legend, or by their rows. */
  static String title(List<ColumnSchema> measures, List<ColumnSchema> keys) {
    if (measures.size() == 1) {
      return measures.get(0).name();
    }
    return keys.isEmpty()
        ? NumberRounding.count(measures.size(), "measure")
        : keys.stream().map(ColumnSchema::name).collect(joining(", ", "By ", ""));
  }

  /** The title of a horizontal axis that needs no other. */
  static String of(Scale scale) {
    return scale instanceof LogScale ? "logarithmic scale" : "";
  }
}
