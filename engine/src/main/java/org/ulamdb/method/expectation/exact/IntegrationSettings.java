package org.ulamdb.method.expectation.exact;

/**
 * The settings and resources of one integration.
 *
 * @param checkCancelled throws to stop the work
 */
public record IntegrationSettings(
    IntegrationMode mode,
    int iterations,
    long seed,
    int threads,
    long memoryBytes,
    Runnable checkCancelled) {}
