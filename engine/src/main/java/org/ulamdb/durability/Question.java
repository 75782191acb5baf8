package org.ulamdb.durability;

import org.ulamdb.bundle.Vector;

/**
 * One probability to estimate: an event, with the arguments and the horizon of one row of a FOR
 * EACH.
 *
 * @param key keys all that is drawn for the answer
 * @param arguments the process's, as constants
 * @param loopRow constants too
 */
public record Question(Event event, long key, Vector[] arguments, Vector[] loopRow, int horizon) {}
