/**
 * Draws distributions and forecasts, in text for the terminal and as PNG or SVG. A result's rows
 * can be read only once, so a collector keeps what the figures need as they pass.
 */
@NullMarked
package org.ulamdb.cli.chart;

import org.jspecify.annotations.NullMarked;
