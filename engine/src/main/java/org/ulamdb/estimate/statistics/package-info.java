/**
 * Estimators of means, quantiles, expected shortfalls and histograms, with their confidence
 * intervals. {@link org.ulamdb.estimate.statistics.MeasureSample} gives them for independent draws
 * and for weighted, clustered ones. Nothing here knows of SQL or of bundles.
 */
@NullMarked
package org.ulamdb.estimate.statistics;

import org.jspecify.annotations.NullMarked;
