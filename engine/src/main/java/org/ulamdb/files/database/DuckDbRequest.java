package org.ulamdb.files.database;

import org.jspecify.annotations.Nullable;
import org.ulamdb.files.access.ReadRequest;

/**
 * A request for a table or a view in a DuckDB file.
 *
 * @param table may be left out if the file has only one
 */
public record DuckDbRequest(String path, @Nullable String table) implements ReadRequest {}
