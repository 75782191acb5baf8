/**
 * Exponential smoothing in state-space form (ETS), fitted by maximum likelihood. The Theta method
 * and the model of intermittent demand are variants of it.
 */
@NullMarked
package org.ulamdb.method.forecast.ets;

import org.jspecify.annotations.NullMarked;
