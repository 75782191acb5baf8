/**
 * Functions of dates and times, and their formats. A date is a count of days and a timestamp one of
 * microseconds, within the store's range.
 */
@NullMarked
package org.ulamdb.function.datetime;

import org.jspecify.annotations.NullMarked;
