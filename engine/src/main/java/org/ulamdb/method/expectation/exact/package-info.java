/**
 * Exact integration of a product of terms over an event: by independence, closed forms, Shannon
 * expansion, series and quadrature. Work is budgeted, and what cannot be done to about nine digits
 * is refused, so that it is sampled.
 */
@NullMarked
package org.ulamdb.method.expectation.exact;

import org.jspecify.annotations.NullMarked;
