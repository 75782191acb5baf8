package org.ulamdb.store;

import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.ColumnSchema;

/**
 * A column as CREATE TABLE or ADD COLUMN defines it.
 *
 * @param defaultSql its default as the store's SQL, if it has one
 */
public record ColumnDefinition(ColumnSchema field, boolean nullable, @Nullable String defaultSql) {}
