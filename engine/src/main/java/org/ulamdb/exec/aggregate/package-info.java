/**
 * GROUP BY on tuple bundles: hash aggregation with a state for each group in each world, and the
 * rows of groups that are empty in some worlds. The aggregate functions themselves are in the
 * package aggregate.
 */
@NullMarked
package org.ulamdb.exec.aggregate;

import org.jspecify.annotations.NullMarked;
