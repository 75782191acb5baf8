/**
 * Decorrelation and row identity. Subqueries, loops and set operations become joins and aggregates,
 * and each VG call a Seed and an Instantiate.
 */
@NullMarked
package org.ulamdb.plan.lower;

import org.jspecify.annotations.NullMarked;
