/**
 * Running a model for several values of its parameters, on common random numbers. SCENARIOS takes
 * the values from a query, and MAXIMIZE and MINIMIZE search for the best ones.
 */
@NullMarked
package org.ulamdb.method.decision;

import org.jspecify.annotations.NullMarked;
