package org.ulamdb.bundle;

/** The name and type of a column. */
public record Field(String name, Type type) {}
