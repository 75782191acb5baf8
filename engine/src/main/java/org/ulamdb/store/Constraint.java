package org.ulamdb.store;

import java.util.List;

/** A rule that the store enforces on a table's rows. */
public sealed interface Constraint {
  record PrimaryKey(List<String> columns) implements Constraint {}

  record Unique(List<String> columns) implements Constraint {}

  /** A condition as the store's SQL, over the columns' quoted names. */
  record Check(String sql) implements Constraint {}
}
