package org.ulamdb.cli;

import java.io.IOException;
import java.io.Writer;
import org.ulamdb.session.Result;

/** The ways to print a result set. */
enum Format {
  TABLE,
  CSV,
  JSON,
  MARKDOWN;

  void print(Result result, Writer out) throws IOException {
    switch (this) {
      case TABLE -> TableFormat.print(result, out);
      case CSV -> stream(result, new CsvFormat(), out);
      case JSON -> stream(result, new JsonFormat(), out);
      case MARKDOWN -> stream(result, new MarkdownFormat(), out);
    }
  }

  /** What stands between two result sets. */
  String separator() {
    return this == JSON ? "" : "\n";
  }

  private static void stream(Result result, RowFormat format, Writer out) throws IOException {
    // A query that fails before its first row prints nothing.
    boolean more = result.next();
    out.write(format.header(result.fields()));
    StringBuilder text = new StringBuilder();
    for (; more; more = result.next()) {
      text.setLength(0);
      format.appendRow(result, text);
      out.append(text);
    }
    out.write(format.footer());
  }
}
