/**
 * Minimises a function of a few bounded numbers under constraints, without derivatives. The
 * function is a statistic of fixed worlds, so it always gives the same value, but it may have steps
 * and kinks.
 */
@NullMarked
package org.ulamdb.method.decision.search;

import org.jspecify.annotations.NullMarked;
