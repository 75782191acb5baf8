/**
 * Draws panels of lines, areas and points as PNG or SVG, and knows nothing of results. XChart
 * paints the series. Ticks and text are laid out here, as XChart 3 takes no ticks from outside,
 * wraps no text, and turns letters into outlines.
 */
@NullMarked
package org.ulamdb.cli.plot;

import org.jspecify.annotations.NullMarked;
