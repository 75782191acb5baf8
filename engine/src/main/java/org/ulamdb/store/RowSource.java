package org.ulamdb.store;

import java.util.List;
import org.ulamdb.bundle.ColumnSchema;

/** A relation that the store can scan: a table, some of its rows or some files. */
public interface RowSource {
  /** What the user calls it. */
  String label();

  List<ColumnSchema> fields();

  /** The columns that tell its rows apart for good, and so key their random variables. */
  List<ColumnSchema> identity();

  /** A query for {@link #fields}, followed on request by {@link #identity}. */
  String scan(boolean withIdentity);
}
