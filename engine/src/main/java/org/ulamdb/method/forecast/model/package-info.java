/**
 * What all time-series models share: a series with missing values, the options that choose a model,
 * and the interface of a fitted one, which gives both predictive distributions and simulated paths.
 * The models of plug-ins are adapted to that interface here.
 */
@NullMarked
package org.ulamdb.method.forecast.model;

import org.jspecify.annotations.NullMarked;
