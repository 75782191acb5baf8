package org.ulamdb.store;

import java.util.function.Function;
import org.ulamdb.bundle.Type;

/**
 * How a column of some files is read.
 *
 * @param value gives SQL over a file's rows that can be cast to the type
 */
record ColumnReading(Type type, Function<DataFile, String> value) {}
