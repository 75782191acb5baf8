package org.ulamdb.expect;

/**
 * The settings and resources of one integration.
 *
 * @param checkCancelled throws to stop the work
 */
public record Setup(
    Integration mode,
    int iterations,
    long seed,
    int threads,
    long memoryBytes,
    Runnable checkCancelled) {}
