/**
 * Samples a model's posterior, as a table of the random numbers behind each world. Rejection or
 * splitting meets a condition, and sequential Monte Carlo then brings in a likelihood.
 */
@NullMarked
package org.ulamdb.method.evidence.sampling;

import org.jspecify.annotations.NullMarked;
