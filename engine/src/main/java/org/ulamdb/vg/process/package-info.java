/**
 * VG functions that give a row for each step: a repetition, a random walk, and the path of any
 * stochastic process. Each world may have its own number of steps.
 */
@NullMarked
package org.ulamdb.vg.process;

import org.jspecify.annotations.NullMarked;
