/**
 * Weighted samples of a table's rows, after FlashP (Yan et al., VLDB 2021). {@link
 * org.ulamdb.sample.Sampler} draws them in the store and keeps them up as rows arrive. Each sampled
 * row carries its own chance, so a sum over any slice has an unbiased estimate with a variance.
 */
@NullMarked
package org.ulamdb.sample;

import org.jspecify.annotations.NullMarked;
