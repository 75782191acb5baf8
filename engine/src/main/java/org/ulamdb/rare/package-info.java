/**
 * What all methods share to find rare outcomes. {@code stress} looks for any that a sample has
 * missed, {@code splitting} finds the ways into a tail and samples it, and {@code tail} holds the
 * weighted worlds that result.
 */
@NullMarked
package org.ulamdb.rare;

import org.jspecify.annotations.NullMarked;
