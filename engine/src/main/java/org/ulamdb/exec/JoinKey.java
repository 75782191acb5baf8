package org.ulamdb.exec;

/** A pair of constant columns of one type that must be equal, each numbered in its own input. */
public record JoinKey(int left, int right, boolean nullsEqual) {}
