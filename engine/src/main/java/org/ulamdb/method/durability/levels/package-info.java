/**
 * The levels of multilevel splitting: those that the user gives, and those of an importance
 * function that is learnt from pilot paths. That function is the probability of a hit from each
 * state at each time. Pilot paths never enter the estimate, which the choice of a design would
 * bias.
 */
@NullMarked
package org.ulamdb.method.durability.levels;

import org.jspecify.annotations.NullMarked;
