package org.ulamdb.cli.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ulamdb.cli.chart.ChartKind;
import org.ulamdb.cli.chart.Charts;
import org.ulamdb.cli.format.GridColumn;
import org.ulamdb.cli.format.NumberRounding;
import org.ulamdb.cli.format.RoundedColumns;
import org.ulamdb.cli.plot.Panel;
import org.ulamdb.cli.result.CollectedResult;
import org.ulamdb.cli.result.FrequencyCollector;
import org.ulamdb.cli.view.DistributionView;
import org.ulamdb.spi.UlamException;

/**
 * What a report keeps of one result. It is small, however large the result was.
 *
 * @param inputs the settings and parameters that were in force
 */
record ReportedResult(
    ReportTable table,
    List<Panel> panels,
    List<String> notes,
    List<String> caveats,
    Map<String, String> inputs) {
  private static final int MOST_PANELS = 4;

  static ReportedResult of(
      CollectedResult rows,
      Optional<CollectedResult> complete,
      ScriptPassage passage,
      Map<String, String> inputs) {
    CollectedResult drawn = complete.orElse(rows);
    List<String> notes = new ArrayList<>();

    List<Panel> panels = List.of();
    try {
      panels = complete.isEmpty() ? panels : panels(drawn, passage.chart());
    } catch (UlamException nothingToDraw) {
      // Only a chart that was asked for is missed.
      if (passage.chart().isPresent()) {
        throw passage.aboutChart(nothingToDraw);
      }
    }
    if (panels.size() > MOST_PANELS) {
      panels = panels.subList(0, MOST_PANELS);
      notes.add("only the first " + MOST_PANELS + " charts are shown");
    }
    Optional<FrequencyCollector> frequencies =
        drawn.frequencies().filter(FrequencyCollector::standsForTable);
    if (frequencies.isPresent()) {
      DistributionView view = new DistributionView(frequencies.get().distributions());
      ReportTable table = ReportTable.of(view.figures(false), view.ends(), view.notes());
      return new ReportedResult(table, panels, notes, view.caveats(), inputs);
    }
    List<String> remarks = new ArrayList<>(drawn.worlds());
    if (rows.has("ci_low", "ci_high")) {
      remarks.add(
          "ci_low to ci_high is the "
              + NumberRounding.level(rows.confidence())
              + " confidence interval");
    }
    List<GridColumn> columns = new RoundedColumns(rows.fields(), rows.ends().rows()).forReport();
    return new ReportedResult(
        ReportTable.of(columns, rows.ends(), remarks), panels, notes, List.of(), inputs);
  }

  private static List<Panel> panels(CollectedResult result, Optional<String> chart) {
    Charts charts = new Charts(result, MOST_PANELS);
    if (chart.isPresent()) {
      return chart.get().equals(ScriptPassage.NO_CHART)
          ? List.of()
          : charts.panels(chart.map(ChartKind::named));
    }
    // The shell prepares for a report after every query, and must not dwell on a listing.
    return result.isQuickToDraw() && charts.suggestion().isPresent()
        ? charts.panels(Optional.empty())
        : List.of();
  }
}
