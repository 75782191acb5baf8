/**
 * Turns the times of rows into numbered periods, and back. A {@link
 * org.ulamdb.method.forecast.calendar.Timeline} takes its step from the statement or infers it from
 * the times, and says which seasons the calendar suggests.
 */
@NullMarked
package org.ulamdb.method.forecast.calendar;

import org.jspecify.annotations.NullMarked;
