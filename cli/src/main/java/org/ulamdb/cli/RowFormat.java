package org.ulamdb.cli;

import java.util.List;
import org.ulamdb.bundle.Field;
import org.ulamdb.session.Result;

/** A format that can print each row as it comes. One instance prints one result set. */
interface RowFormat {
  String header(List<Field> fields);

  /** Appends the result's current row. */
  void appendRow(Result result, StringBuilder text);

  default String footer() {
    return "";
  }
}
