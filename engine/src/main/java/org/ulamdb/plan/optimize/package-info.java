/**
 * Column pruning, join ordering and rewrite rules for lowered plans. They move ordinary work into
 * the store, and each draw as late as it can be.
 */
@NullMarked
package org.ulamdb.plan.optimize;

import org.jspecify.annotations.NullMarked;
