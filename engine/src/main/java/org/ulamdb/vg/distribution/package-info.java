/**
 * Probability distributions: each draws, and gives its density, tails and quantiles. Tails are
 * computed as logarithms, so they work where a probability underflows, and from our own exp and
 * log, so that draws by inversion have the same bits everywhere. Callers check the parameters.
 */
@NullMarked
package org.ulamdb.vg.distribution;

import org.jspecify.annotations.NullMarked;
