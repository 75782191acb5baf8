package org.ulamdb.plan;

import org.ulamdb.estimate.ColumnLayout;
import org.ulamdb.estimate.OutputForm;

/**
 * What the rows of a computed distribution are, for a client that wants to draw them.
 *
 * @param worlds the number of worlds behind them
 * @param oneRowPerKey whether they are a frequency table and no world held two rows with one key
 * @param independent whether the worlds are independent, and have equal weights
 */
public record ResultShape(
    OutputForm form, ColumnLayout layout, int worlds, boolean oneRowPerKey, boolean independent) {}
