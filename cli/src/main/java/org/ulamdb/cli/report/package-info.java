/**
 * Turns the statements of a run into one HTML page: comments as prose, results as tables and
 * charts, and what it takes to repeat them. Text reaches the page only through a library that
 * escapes it.
 */
@NullMarked
package org.ulamdb.cli.report;

import org.jspecify.annotations.NullMarked;
