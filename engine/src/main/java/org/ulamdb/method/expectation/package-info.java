/**
 * Probabilities and expectations of a c-table's rows, after PIP (Kennedy and Koch, ICDE 2010). Each
 * row is integrated exactly where there is a formula, and otherwise by sampling that is aimed at
 * its condition. A query without lineage gets the same figures as averages over plain worlds.
 */
@NullMarked
package org.ulamdb.method.expectation;

import org.jspecify.annotations.NullMarked;
