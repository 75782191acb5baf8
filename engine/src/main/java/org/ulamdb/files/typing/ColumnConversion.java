package org.ulamdb.files.typing;

import java.util.function.Function;
import org.ulamdb.bundle.DataType;
import org.ulamdb.files.access.DataFile;

/**
 * The type of a column of some data files, and the SQL that converts its values to that type.
 *
 * @param value gives SQL over a file's rows that can be cast to the type
 */
public record ColumnConversion(DataType type, Function<DataFile, String> value) {}
