package org.ulamdb.session;

import org.ulamdb.inference.Layout;
import org.ulamdb.inference.OutputForm;

/**
 * What the rows of a result estimate, for a client that wants to draw it.
 *
 * @param layout the columns of the random query. A frequency table has them in that order.
 * @param implied whether the query had no WITH RESULTDISTRIBUTION, so that the user asked for no
 *     form
 * @param worlds the number of worlds that were run
 */
public record Estimate(OutputForm form, Layout layout, boolean implied, int worlds) {}
