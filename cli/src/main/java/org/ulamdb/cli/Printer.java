package org.ulamdb.cli;

import java.io.IOException;
import java.io.Writer;
import java.util.function.IntSupplier;
import org.ulamdb.session.Result;

/** Prints results in the chosen format, to the screen or to a file. */
final class Printer {
  Format format = Format.TABLE;
  boolean escapesFormulas = true;

  private Writer out;
  private IntSupplier width;
  private boolean hasPrinted;

  Printer(Writer out, IntSupplier width) {
    this.out = out;
    this.width = width;
  }

  void redirect(Writer out, IntSupplier width) {
    this.out = out;
    this.width = width;
    startAfresh();
  }

  /** Omits the separator before the next result. */
  void startAfresh() {
    hasPrinted = false;
  }

  /** Whether a result is drawn in text, so that its collector must be given the rows. */
  boolean draws(Sketch collector) {
    return format == Format.TABLE
        && (collector instanceof ForecastSketch
            || (collector instanceof FrequencySketch frequencies && frequencies.standsForTable()));
  }

  /** Reads a result to its end. A query that fails before its first row prints nothing. */
  void print(Result result, Sketch collector, Runnable beforeWriting) throws IOException {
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

  private String table(Result result, Sketch collector) {
    if (collector instanceof ForecastSketch forecast) {
      String table = TableFormat.text(result, width.getAsInt());
      return table
          + (forecast.isDrawable() ? BandView.text(forecast.figures(), width.getAsInt()) : "");
    }
    if (!draws(collector)) {
      return TableFormat.text(result, width.getAsInt());
    }
    while (result.next()) {
      // Reading the rows fills the sketch.
    }
    return new DistributionView((FrequencySketch) collector, width.getAsInt()).text();
  }

  private void stream(Result result, RowFormat rows, Runnable beforeWriting) throws IOException {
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
    if (hasPrinted && format != Format.JSON) {
      out.write('\n');
    }
    hasPrinted = true;
    out.write(text);
  }
}
