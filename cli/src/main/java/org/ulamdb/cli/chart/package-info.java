/**
 * Turns a result into the panels of a chart. {@link org.ulamdb.cli.chart.Charts} chooses the kind,
 * and each kind has a class that builds its panels.
 */
@NullMarked
package org.ulamdb.cli.chart;

import org.jspecify.annotations.NullMarked;
