/**
 * Comparisons, the IS tests, IN, and the functions that pick one of their arguments. Their kernels
 * avoid branches, which random values would make unpredictable.
 */
@NullMarked
package org.ulamdb.function.logic;

import org.jspecify.annotations.NullMarked;
