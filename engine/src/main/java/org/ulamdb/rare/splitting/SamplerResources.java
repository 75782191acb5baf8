package org.ulamdb.rare.splitting;

import java.util.function.DoubleConsumer;

/**
 * The threads and memory that a sampler may use, with its hook for progress.
 *
 * @param progress is told the share of the work that is done
 * @param keepsNumbers whether each tail world holds the random numbers behind it
 */
public record SamplerResources(
    int threads, long memoryBytes, DoubleConsumer progress, boolean keepsNumbers) {

  public SamplerResources(int threads, long memoryBytes, DoubleConsumer progress) {
    this(threads, memoryBytes, progress, false);
  }

  public SamplerResources reportingTo(DoubleConsumer other) {
    return new SamplerResources(threads, memoryBytes, other, keepsNumbers);
  }
}
