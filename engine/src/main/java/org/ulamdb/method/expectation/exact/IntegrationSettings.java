package org.ulamdb.method.expectation.exact;

/** The settings and resources of one integration. */
public record IntegrationSettings(
    IntegrationMode mode, int iterations, long seed, int threads, long memoryBytes) {}
