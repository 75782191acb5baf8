package org.ulamdb.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ulamdb.inference.Layout;
import org.ulamdb.session.Estimate;
import org.ulamdb.session.Result;
import org.ulamdb.stats.Bin;

/** Collects the bins of a HISTOGRAM result, for a chart. */
final class BinSketch implements Sketch {
  private final Layout layout;
  private final Map<Row, List<Bin>> binsByKey = new LinkedHashMap<>();

  BinSketch(Estimate estimate) {
    layout = estimate.layout();
  }

  @Override
  public void add(Result result) {
    if (binsByKey.size() > MAX_PANELS) {
      return;
    }
    Row row = Row.of(result);
    int keys = layout.keys().size();
    binsByKey
        .computeIfAbsent(Row.of(result, keys), unused -> new ArrayList<>())
        .add(new Bin(row.number(keys), row.number(keys + 1), row.number(keys + 2)));
  }

  @Override
  public List<Histogram> figures() {
    String measure = layout.fields().get(layout.measures().get(0)).name();
    return binsByKey.entrySet().stream()
        .map(
            each ->
                new Histogram(
                    Histogram.title(measure, layout, each.getKey().values()),
                    "worlds with a value",
                    each.getValue(),
                    List.of()))
        .toList();
  }
}
