/**
 * The interfaces of scalar functions, what all their kernels share, and the casts and text forms of
 * values. Each function is defined once, with its types, its spelling in the store's SQL, its
 * kernel over worlds and the properties that symbolic analysis needs, so that it means the same on
 * ordinary and on random values.
 */
@NullMarked
package org.ulamdb.function;

import org.jspecify.annotations.NullMarked;
