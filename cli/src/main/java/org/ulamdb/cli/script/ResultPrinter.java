package org.ulamdb.cli.script;

import java.io.IOException;
import java.io.Writer;
import java.util.function.IntSupplier;
import org.ulamdb.cli.format.CsvFormat;
import org.ulamdb.cli.format.JsonFormat;
import org.ulamdb.cli.format.MarkdownFormat;
import org.ulamdb.cli.format.OutputFormat;
import org.ulamdb.cli.format.RowFormat;
import org.ulamdb.cli.format.TableFormat;
import org.ulamdb.cli.result.CollectedResult;
import org.ulamdb.cli.result.ForecastCollector;
import org.ulamdb.cli.result.FrequencyCollector;
import org.ulamdb.cli.result.Tornado;
import org.ulamdb.cli.view.DistributionView;
import org.ulamdb.cli.view.ForecastView;
import org.ulamdb.cli.view.TornadoView;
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

  /** Whether a result is drawn in text, so that its rows must be collected. */
  boolean draws(CollectedResult result) {
    return format == OutputFormat.TABLE
        && (result.forecast().isPresent()
            || Tornado.suits(result)
            || result.frequencies().filter(FrequencyCollector::standsForTable).isPresent());
  }

  /** Reads a result to its end. A query that fails before its first row prints nothing. */
  public void print(StatementResult result, CollectedResult collected, Runnable beforeWriting)
      throws IOException {
    try {
      switch (format) {
        case TABLE -> start(table(result, collected), beforeWriting);
        case CSV -> stream(result, new CsvFormat(escapesFormulas), beforeWriting);
        case JSON -> stream(result, new JsonFormat(), beforeWriting);
        case MARKDOWN -> stream(result, new MarkdownFormat(), beforeWriting);
      }
    } finally {
      out.flush();
    }
  }

  private String table(StatementResult result, CollectedResult collected) {
    int cells = width.getAsInt();
    FrequencyCollector frequencies = collected.frequencies().orElse(null);
    if (frequencies != null && frequencies.standsForTable()) {
      while (result.next()) {
        // Reading the rows fills the collector.
      }
      return new DistributionView(frequencies.distributions()).text(cells);
    }
    String table = TableFormat.text(result, cells);
    if (Tornado.suits(collected) && collected.hasAllRows()) {
      return table + TornadoView.text(Tornado.allOf(collected), cells);
    }
    return table
        + collected
            .forecast()
            .filter(ForecastCollector::isDrawable)
            .map(each -> ForecastView.text(each.bands(), cells))
            .orElse("");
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
