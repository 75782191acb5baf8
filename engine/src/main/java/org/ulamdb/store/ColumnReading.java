package org.ulamdb.store;

import java.util.function.Function;
import org.ulamdb.bundle.Type;

/**
 * The type of a column of some data files, and the SQL that converts its values to that type.
 *
 * @param value gives SQL over a file's rows that can be cast to the type
 */
record ColumnReading(Type type, Function<DataFile, String> value) {}
