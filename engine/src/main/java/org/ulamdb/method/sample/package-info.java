/**
 * Weighted samples of a table's rows, after FlashP (Yan et al., VLDB 2021). {@link
 * org.ulamdb.method.sample.TableSampler} draws them in the store and maintains them as rows arrive.
 * Each sampled row carries its inclusion probability, so a sum over any slice has an unbiased
 * estimate with a variance.
 */
@NullMarked
package org.ulamdb.method.sample;

import org.jspecify.annotations.NullMarked;
