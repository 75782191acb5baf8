/**
 * Hash joins of tuple bundles, which need keys that are constant in each bundle. Most joins on a
 * random key are lookups instead, in {@code exec.lookup}.
 */
@NullMarked
package org.ulamdb.exec.join;

import org.jspecify.annotations.NullMarked;
