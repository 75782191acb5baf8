package org.ulamdb.function;

/**
 * A kernel that takes a few instructions for a value. Computing it in worlds that do not need it is
 * quicker than picking out those that do.
 */
public interface CheapKernel extends ScalarKernel {}
