/** Draws distributions, forecasts and tornadoes in text, for the terminal. */
@NullMarked
package org.ulamdb.cli.view;

import org.jspecify.annotations.NullMarked;
