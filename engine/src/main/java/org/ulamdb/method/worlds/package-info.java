/**
 * Plain Monte Carlo. A random query runs in many independent worlds, and its rows are reported in
 * an output form.
 */
@NullMarked
package org.ulamdb.method.worlds;

import org.jspecify.annotations.NullMarked;
