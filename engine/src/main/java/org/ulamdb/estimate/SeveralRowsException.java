package org.ulamdb.estimate;

import org.ulamdb.spi.UlamException;
import org.ulamdb.vg.family.DistributionFunctions.Kind;

/** A key has more than one row in a world, so that its measures have no single value. */
public final class SeveralRowsException extends UlamException {
  private static final long serialVersionUID = 1;

  private final GroupKey key;

  /** Takes the query's name at the start of a sentence. */
  public SeveralRowsException(String query, GroupKey key, ColumnLayout layout) {
    super(
        Kind.INVALID_DATA,
        "%s gives more than one row%s in a world, so there is no single value to estimate. Aggregate the rows, as in SUM(%s), or select an ordinary column that tells them apart."
            .formatted(query, key.phrase(layout), layout.measure(0).name()));
    this.key = key;
  }

  public GroupKey key() {
    return key;
  }
}
