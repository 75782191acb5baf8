/**
 * The operators that order each world's rows on their own: window functions with their frames, and
 * ORDER BY with LIMIT.
 */
@NullMarked
package org.ulamdb.exec.window;

import org.jspecify.annotations.NullMarked;
