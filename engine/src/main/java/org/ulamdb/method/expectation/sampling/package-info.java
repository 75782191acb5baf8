/**
 * Monte Carlo estimates for rows that have no formula. Variables are drawn inside the bounds that
 * the condition implies, then by rejection, and by multilevel splitting where the condition is too
 * rare for that.
 */
@NullMarked
package org.ulamdb.method.expectation.sampling;

import org.jspecify.annotations.NullMarked;
