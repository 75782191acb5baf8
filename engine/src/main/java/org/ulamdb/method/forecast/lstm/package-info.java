/**
 * A small LSTM network that predicts the next value from a window of the latest ones, as a mean or
 * as a mixture of normal distributions. Its training is seeded and runs on one thread, so it can be
 * repeated exactly.
 */
@NullMarked
package org.ulamdb.method.forecast.lstm;

import org.jspecify.annotations.NullMarked;
