package org.ulamdb.tail;

import java.util.function.DoubleConsumer;

/**
 * The threads and memory that a sampler may use, with its hooks for cancelling and progress.
 *
 * @param checkCancelled throws to stop the work
 * @param progress is told the share of the work that is done
 */
public record Resources(
    int threads, long memoryBytes, Runnable checkCancelled, DoubleConsumer progress) {
  Resources reportingTo(DoubleConsumer other) {
    return new Resources(threads, memoryBytes, checkCancelled, other);
  }
}
