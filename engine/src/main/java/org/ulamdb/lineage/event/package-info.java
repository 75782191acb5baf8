/**
 * Conditions as sets of worlds: AND and OR over atoms that bound one term each. This package solves
 * atoms for single variables, finds bounding boxes and independent parts, and holds the algebra on
 * terms that the exact and the sampling methods share.
 */
@NullMarked
package org.ulamdb.lineage.event;

import org.jspecify.annotations.NullMarked;
