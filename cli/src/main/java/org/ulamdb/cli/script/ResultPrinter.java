package org.ulamdb.cli.script;

import java.io.IOException;
import java.io.Writer;
import java.util.function.IntSupplier;
import org.ulamdb.cli.chart.ChartCollector;
import org.ulamdb.cli.chart.DistributionView;
import org.ulamdb.cli.chart.ForecastCollector;
import org.ulamdb.cli.chart.ForecastView;
import org.ulamdb.cli.chart.FrequencyCollector;
import org.ulamdb.cli.format.CsvFormat;
import org.ulamdb.cli.format.JsonFormat;
import org.ulamdb.cli.format.MarkdownFormat;
import org.ulamdb.cli.format.OutputFormat;
import org.ulamdb.cli.format.RowFormat;
import org.ulamdb.cli.format.TableFormat;
import org.ulamdb.session.StatementResult;

/** Prints results in the chosen format, to the screen or to a file. */
public final class ResultPrinter {
  public OutputFormat format = OutputFormat.TABLE;
  public boolean escapesFormulas = true;

  private Writer out;
  private IntSupplier width;
  private boolean hasPrinted;

  public ResultPrinter(Writer out, IntSupplier width) {
    this.out = out;
    this.width = width;
  }

  public void redirect(Writer out, IntSupplier width) {
    this.out = out;
    this.width = width;
    startAfresh();
  }

  /** Omits the separator before the next result. */
  public void startAfresh() {
    hasPrinted = false;
  }

  /** Whether a result is drawn in text, so that its collector must be given the rows. */
  boolean draws(ChartCollector collector) {
    return format == OutputFormat.TABLE
        && (collector instanceof ForecastCollector
            || (collector instanceof FrequencyCollector frequencies
                && frequencies.standsForTable()));
  }

  /** Reads a result to its end. A query that fails before its first row prints nothing. */
  public void print(StatementResult result, ChartCollector collector, Runnable beforeWriting)
      throws IOException {
    try {
      switch (format) {
        case TABLE -> start(table(result, collector), beforeWriting);
        case CSV -> stream(result, new CsvFormat(escapesFormulas), beforeWriting);
        case JSON -> stream(result, new JsonFormat(), beforeWriting);
        case MARKDOWN -> stream(result, new MarkdownFormat(), beforeWriting);
      }
    } finally {
      out.flush();
    }
  }

  private String table(StatementResult result, ChartCollector collector) {
    if (collector instanceof ForecastCollector forecast) {
      String table = TableFormat.text(result, width.getAsInt());
      return table
          + (forecast.isDrawable() ? ForecastView.text(forecast.figures(), width.getAsInt()) : "");
    }
    if (!draws(collector)) {
      return TableFormat.text(result, width.getAsInt());
    }
    while (result.next()) {
      // Reading the rows fills the sketch.
    }
    return new DistributionView((FrequencyCollector) collector, width.getAsInt()).text();
  }

  private void stream(StatementResult result, RowFormat rows, Runnable beforeWriting)
      throws IOException {
    boolean more = result.next();
    start(rows.header(result.fields()), beforeWriting);
    StringBuilder text = new StringBuilder();
    for (; more; more = result.next()) {
      text.setLength(0);
      rows.appendRow(result, text);
      out.append(text);
    }
    out.write(rows.footer());
  }

  private void start(String text, Runnable beforeWriting) throws IOException {
    beforeWriting.run();
    if (hasPrinted && format != OutputFormat.JSON) {
      out.write('\n');
    }
    hasPrinted = true;
    out.write(text);
  }
}
