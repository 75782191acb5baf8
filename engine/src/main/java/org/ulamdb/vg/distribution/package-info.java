/**
 * The base class of univariate distributions, the ways to derive one from another, and the special
 * functions that their tails need. Tails are kept as logarithms, so that they hold their digits far
 * below the smallest double.
 */
@NullMarked
package org.ulamdb.vg.distribution;

import org.jspecify.annotations.NullMarked;
