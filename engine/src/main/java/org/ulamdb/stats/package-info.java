/**
 * Estimators on plain arrays of independent draws: means, quantiles, shortfalls and histograms,
 * with their intervals. Nothing here knows of SQL or of bundles.
 */
@NullMarked
package org.ulamdb.stats;

import org.jspecify.annotations.NullMarked;
