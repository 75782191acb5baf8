/**
 * What a chart needs and a result's rows lack: the samples behind a SUMMARY, and the data behind a
 * fit. Methods show them to a client's {@link org.ulamdb.estimate.plot.PlotListener} while they
 * have them, so that nothing runs twice.
 */
@NullMarked
package org.ulamdb.estimate.plot;

import org.jspecify.annotations.NullMarked;
