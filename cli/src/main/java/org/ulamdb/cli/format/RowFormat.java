package org.ulamdb.cli.format;

import java.util.List;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.session.StatementResult;

/** A format that can print each row as it comes. One instance prints one result set. */
public interface RowFormat {
  String header(List<ColumnSchema> fields);

  /** Appends the result's current row. */
  void appendRow(StatementResult result, StringBuilder text);

  default String footer() {
    return "";
  }
}
