package org.ulamdb.cli.chart;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ulamdb.cli.format.ResultRow;
import org.ulamdb.estimate.ColumnLayout;
import org.ulamdb.estimate.statistics.HistogramBin;
import org.ulamdb.session.EstimateMetadata;
import org.ulamdb.session.StatementResult;

/** Collects the bins of a HISTOGRAM result, for a chart. */
final class HistogramCollector implements ChartCollector {
  private final ColumnLayout layout;
  private final Map<ResultRow, List<HistogramBin>> binsByKey = new LinkedHashMap<>();

  HistogramCollector(EstimateMetadata estimate) {
    layout = estimate.layout();
  }

  @Override
  public void add(StatementResult result) {
    if (binsByKey.size() > MAX_PANELS) {
      return;
    }
    ResultRow row = ResultRow.of(result);
    int keys = layout.keys().size();
    binsByKey
        .computeIfAbsent(ResultRow.of(result, keys), unused -> new ArrayList<>())
        .add(new HistogramBin(row.number(keys), row.number(keys + 1), row.number(keys + 2)));
  }

  @Override
  public List<HistogramFigure> figures() {
    String measure = layout.fields().get(layout.measures().get(0)).name();
    return binsByKey.entrySet().stream()
        .map(
            each ->
                new HistogramFigure(
                    HistogramFigure.title(measure, layout, each.getKey().values()),
                    "worlds with a value",
                    each.getValue(),
                    List.of()))
        .toList();
  }
}
