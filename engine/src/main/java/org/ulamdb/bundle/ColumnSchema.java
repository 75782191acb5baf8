package org.ulamdb.bundle;

import java.io.Serializable;

/** The name and type of a column. */
public record ColumnSchema(String name, DataType type) implements Serializable {}
