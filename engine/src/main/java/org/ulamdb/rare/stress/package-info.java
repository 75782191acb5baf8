/**
 * Stress tests of a sample: the model runs with its random numbers pushed far out, to show outcomes
 * that are too rare to have been seen and large enough to move a mean.
 */
@NullMarked
package org.ulamdb.rare.stress;

import org.jspecify.annotations.NullMarked;
