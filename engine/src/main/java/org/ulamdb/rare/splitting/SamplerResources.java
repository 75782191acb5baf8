package org.ulamdb.rare.splitting;

import java.util.function.DoubleConsumer;

/**
 * The threads and memory that a sampler may use, with its hook for progress.
 *
 * @param progress is told the share of the work that is done
 */
public record SamplerResources(int threads, long memoryBytes, DoubleConsumer progress) {
  public SamplerResources reportingTo(DoubleConsumer other) {
    return new SamplerResources(threads, memoryBytes, other);
  }
}
