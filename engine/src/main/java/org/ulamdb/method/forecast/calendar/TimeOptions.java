package org.ulamdb.method.forecast.calendar;

import org.jspecify.annotations.Nullable;

/**
 * What a statement says about its times. One that is null was not given.
 *
 * @param format of an integer column
 * @param bounds the first and the last time, as vectors hold them
 */
public record TimeOptions(
    @Nullable TimeStep step, @Nullable TimeNotation format, @Nullable TimeSpan bounds) {}
