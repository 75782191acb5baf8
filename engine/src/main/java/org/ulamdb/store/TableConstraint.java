package org.ulamdb.store;

import java.util.List;

/** A table constraint, which the store enforces: PRIMARY KEY, UNIQUE or CHECK. */
public sealed interface TableConstraint {
  record PrimaryKey(List<String> columns) implements TableConstraint {}

  record Unique(List<String> columns) implements TableConstraint {}

  /** A condition as the store's SQL, over the columns' quoted names. */
  record Check(String sql) implements TableConstraint {}
}
