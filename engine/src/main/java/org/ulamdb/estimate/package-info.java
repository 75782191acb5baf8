/**
 * What all estimation methods share: the keys and measures of a query, the output forms, and the
 * statistical warnings. A {@link org.ulamdb.estimate.StatisticsForm} reads only a sample of a
 * measure, so each form is written once for all kinds of worlds.
 */
@NullMarked
package org.ulamdb.estimate;

import org.jspecify.annotations.NullMarked;
