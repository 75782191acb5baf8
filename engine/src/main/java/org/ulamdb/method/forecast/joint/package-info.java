/**
 * What holds the series of one forecast together, as learnt from their residuals. A {@link
 * org.ulamdb.method.forecast.joint.JointProcess} simulates them with common factors, and {@link
 * org.ulamdb.method.forecast.joint.MinTrace} reconciles their forecasts with those of their totals.
 * Both cost time linear in the number of series.
 */
@NullMarked
package org.ulamdb.method.forecast.joint;

import org.jspecify.annotations.NullMarked;
