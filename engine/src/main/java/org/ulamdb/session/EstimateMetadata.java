package org.ulamdb.session;

import org.ulamdb.estimate.ColumnLayout;
import org.ulamdb.estimate.OutputForm;

/**
 * Describes the estimate that a result's rows hold, for a client that wants to plot it.
 *
 * @param layout the columns of the random query. A frequency table has them in that order.
 * @param implied whether the query named no form
 * @param worlds the number of worlds that were run
 * @param confidence the level of intervals
 * @param oneRowPerKey whether this is a frequency table and no world held two rows with one key, so
 *     that a key's shares are a distribution
 * @param tail whether the worlds are those of a DOMAIN, which are not independent
 * @param omitsEmptyGroups whether a {@link PlotMode} of it would count worlds that its rows leave
 *     out
 */
public record EstimateMetadata(
    OutputForm form,
    ColumnLayout layout,
    boolean implied,
    int worlds,
    double confidence,
    boolean oneRowPerKey,
    boolean tail,
    boolean omitsEmptyGroups) {}
