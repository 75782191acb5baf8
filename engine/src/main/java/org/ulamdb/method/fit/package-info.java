/**
 * FIT: gathers the values of each group, has {@code vg.likelihood} fit families of distributions to
 * them, and writes the ranked fits.
 */
@NullMarked
package org.ulamdb.method.fit;

import org.jspecify.annotations.NullMarked;
