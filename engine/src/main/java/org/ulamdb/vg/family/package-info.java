/**
 * The built-in families of distributions, one in a file: its parameters, its properties, its
 * sampler and its formulas. {@code Families} registers them. Any of them can be truncated.
 */
@NullMarked
package org.ulamdb.vg.family;

import org.jspecify.annotations.NullMarked;
