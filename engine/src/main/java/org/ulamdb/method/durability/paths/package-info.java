/**
 * Simulates batches of weighted paths of a process, up to a horizon. A path as it starts is a root,
 * and one that meets the condition is a hit. A design says when paths are split or pruned and
 * whether their random numbers are importance sampled, and keeps the weight of a root's hits an
 * unbiased estimate of the probability.
 */
@NullMarked
package org.ulamdb.method.durability.paths;

import org.jspecify.annotations.NullMarked;
