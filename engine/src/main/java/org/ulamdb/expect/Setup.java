package org.ulamdb.expect;

/**
 * How an integration runs.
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
