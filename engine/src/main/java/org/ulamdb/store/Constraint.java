package org.ulamdb.store;

import java.util.List;

/** A table constraint, which the store enforces: PRIMARY KEY, UNIQUE or CHECK. */
public sealed interface Constraint {
  record PrimaryKey(List<String> columns) implements Constraint {}

  record Unique(List<String> columns) implements Constraint {}

  /** A condition as the store's SQL, over the columns' quoted names. */
  record Check(String sql) implements Constraint {}
}
