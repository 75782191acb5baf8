package org.ulamdb.method.durability.paths;

import org.ulamdb.bundle.ColumnVector;

/**
 * One probability to estimate: an event, with the arguments and the horizon of one row of a FOR
 * EACH.
 *
 * @param key keys all that is drawn for the answer
 * @param arguments the process's, as constants
 * @param loopRow constants too
 */
public record DurabilityQuestion(
    PathEvent event, long key, ColumnVector[] arguments, ColumnVector[] loopRow, int horizon) {}
