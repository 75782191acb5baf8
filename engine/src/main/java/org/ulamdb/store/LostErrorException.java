package org.ulamdb.store;

import org.jspecify.annotations.Nullable;
import org.ulamdb.spi.UlamException;

/**
 * A streamed query failed, and DuckDB's driver dropped the reason, as it does for an error that
 * comes before the first rows are read. Run without streaming, the query shows its error.
 */
public final class LostErrorException extends UlamException {
  private static final long serialVersionUID = 1;

  LostErrorException(UlamException cause, @Nullable Position position) {
    super(Kind.RESOURCE, "The query failed for a passing reason. Run it again.", position, cause);
  }

  @Override
  public UlamException at(Position where) {
    return position() != null ? this : new LostErrorException(this, where);
  }
}
