package org.ulamdb.method.tail.splitting;

import java.util.function.DoubleConsumer;

/**
 * The threads and memory that a sampler may use, with its hooks for cancelling and progress.
 *
 * @param checkCancelled throws to stop the work
 * @param progress is told the share of the work that is done
 */
public record SamplerResources(
    int threads, long memoryBytes, Runnable checkCancelled, DoubleConsumer progress) {
  public SamplerResources reportingTo(DoubleConsumer other) {
    return new SamplerResources(threads, memoryBytes, checkCancelled, other);
  }
}
