/**
 * Keeps what charts and reports need of a result, whose rows can be read only once, and tells what
 * the rows are: distributions, estimates with intervals, a forecast or a sensitivity analysis.
 */
@NullMarked
package org.ulamdb.cli.result;

import org.jspecify.annotations.NullMarked;
