/**
 * The output form COMPARE. It pairs the keys of a query, and estimates the differences between them
 * from the same worlds, so that the noise they share cancels.
 */
@NullMarked
package org.ulamdb.estimate.comparison;

import org.jspecify.annotations.NullMarked;
