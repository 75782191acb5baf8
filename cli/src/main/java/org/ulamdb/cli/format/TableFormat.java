package org.ulamdb.cli.format;

import org.ulamdb.estimate.FrequencyTableForm;
import org.ulamdb.estimate.HistogramForm;
import org.ulamdb.session.EstimateMetadata;
import org.ulamdb.session.StatementResult;

/** Aligned columns for people to read, with bars for shares. */
public final class TableFormat {
  private TableFormat() {}

  public static String text(StatementResult result, int width) {
    HeadAndTail<ResultRow> ends = new HeadAndTail<>();
    while (result.next()) {
      ends.add(ResultRow.of(result));
    }
    TextGrid grid =
        new TextGrid(new RoundedColumns(result.fields(), ends.rows()).forTerminal(), width);
    int share = result.estimate().map(TableFormat::shareColumn).orElse(-1);
    if (share >= 0) {
      grid = grid.withBars(ends.rows().stream().map(row -> row.number(share)).toList());
    }
    return grid.text(ends.gap()) + ends.note("the csv format prints them all");
  }

  /** The place of the column frac, or -1 if the form has none. */
  private static int shareColumn(EstimateMetadata estimate) {
    if (estimate.form() instanceof HistogramForm) {
      return estimate.layout().keys().size() + 2;
    }
    return estimate.form() instanceof FrequencyTableForm ? estimate.layout().fields().size() : -1;
  }
}
