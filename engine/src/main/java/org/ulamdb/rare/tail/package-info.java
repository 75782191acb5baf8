/**
 * What rejection and splitting share: the tail that is asked for, the weighted sample that either
 * gives, and the test of whether that is precise enough. A world's score is its measure, negated
 * for a lower tail, so that every tail is an upper one.
 */
@NullMarked
package org.ulamdb.rare.tail;

import org.jspecify.annotations.NullMarked;
