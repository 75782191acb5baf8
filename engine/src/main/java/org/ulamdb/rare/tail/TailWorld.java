package org.ulamdb.rare.tail;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A sampled world of a tail: its score, its row, and its weight as a share of one root.
 *
 * @param root the plain world that it descends from, which its relatives share
 * @param values the row's boxed values
 * @param outOfDigits whether it rests on a uniform number that is as extreme as its digits allow
 */
public record TailWorld(
    double score, double weight, long root, List<@Nullable Object> values, boolean outOfDigits)
    implements Serializable {}
