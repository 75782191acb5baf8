package org.ulamdb.durability;

import org.ulamdb.bundle.Vector;

/**
 * An event for one row of a FOR EACH.
 *
 * @param key keys all that is drawn for the answer
 * @param arguments the process's, as constants
 * @param loopRow constants too
 */
public record Question(Event event, long key, Vector[] arguments, Vector[] loopRow, int horizon) {}
