package org.ulamdb.lineage;

/**
 * Thrown when some part of a query cannot be written as a c-table, so that the query must run on
 * bundles.
 */
public final class NoLineageException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final String part;

  /** Takes a phrase that names the part, such as "a window function". */
  public NoLineageException(String part) {
    super(part, null, false, false);
    this.part = part;
  }

  public String part() {
    return part;
  }
}
