/**
 * Keyed, counter-based random streams, and the sampler kernels on top of them. A draw is a pure
 * function of a key and a world's number, and has the same bits on every JVM.
 */
@NullMarked
package org.ulamdb.random;

import org.jspecify.annotations.NullMarked;
