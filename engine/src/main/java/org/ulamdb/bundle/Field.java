package org.ulamdb.bundle;

import java.io.Serializable;

/** The name and type of a column. */
public record Field(String name, Type type) implements Serializable {}
