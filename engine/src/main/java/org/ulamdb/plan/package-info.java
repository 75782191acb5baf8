/**
 * Plans and runs a statement. The planner takes a logical plan through {@code lower} and {@code
 * optimize} to the nodes of {@code physical}. The executor computes each estimation, and leaves the
 * rest to the store.
 */
@NullMarked
package org.ulamdb.plan;

import org.jspecify.annotations.NullMarked;
