package org.ulamdb.files.table;

import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Gives the rows of a file in order. */
public interface TextRowReader extends Closeable {
  /** The next row, blank or not, or null at the end. */
  @Nullable TextRow next() throws IOException;
}
