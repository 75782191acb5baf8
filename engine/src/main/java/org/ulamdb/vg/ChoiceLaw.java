package org.ulamdb.vg;

import java.util.List;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.random.CumulativeTable;

/**
 * The categorical distribution of a {@link VgGenerator} that chooses one of a table's values, for
 * the exact methods.
 */
public interface ChoiceLaw {
  /** The distinct values in order, with chances that add up to 1. */
  record Choices(ColumnVector values, double[] chances, CumulativeTable cumulative) {}

  /**
   * The choices that some table arguments offer.
   *
   * @throws InvalidParameterException for a weight outside its range
   */
  Choices choices(List<ParameterTable> tables);
}
