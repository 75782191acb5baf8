/**
 * Window functions: rankings, navigation, and any aggregate over a frame. Each computes one
 * partition of one world.
 */
@NullMarked
package org.ulamdb.aggregate.window;

import org.jspecify.annotations.NullMarked;
