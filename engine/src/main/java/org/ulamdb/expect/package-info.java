/**
 * Probabilities and expectations of a c-table's rows, after PIP (Kennedy and Koch, ICDE 2010).
 * {@link org.ulamdb.expect.Integrator} gives each row to {@link org.ulamdb.expect.Solver}, which is
 * exact, and what that cannot do to {@link org.ulamdb.expect.Sampler}, which aims at the row's
 * condition. {@link org.ulamdb.expect.WorldAverages} gives the same figures from plain worlds.
 */
@NullMarked
package org.ulamdb.expect;

import org.jspecify.annotations.NullMarked;
