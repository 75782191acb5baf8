/**
 * Scalar functions and casts. Each is defined once, with its types, its spelling in the store's SQL
 * and its kernel over worlds, so that it means the same on ordinary and on random values.
 */
@NullMarked
package org.ulamdb.function;

import org.jspecify.annotations.NullMarked;
