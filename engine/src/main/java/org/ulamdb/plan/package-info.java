/**
 * From a logical plan to its result. {@link org.ulamdb.plan.Planner} makes the physical plan, and
 * {@link org.ulamdb.plan.Executor} runs its ordinary parts in the store and its random parts on
 * bundles.
 */
@NullMarked
package org.ulamdb.plan;

import org.jspecify.annotations.NullMarked;
