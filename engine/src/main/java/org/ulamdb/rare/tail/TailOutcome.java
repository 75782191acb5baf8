package org.ulamdb.rare.tail;

import java.util.List;
import org.ulamdb.estimate.Diagnostic;

/** The result of sampling one group's tail: a sample, or the reason why there is none. */
public sealed interface TailOutcome {
  /**
   * The tail was sampled.
   *
   * @param how the sampler's parameters, for EXPLAIN ANALYZE
   * @param diagnostics those that the sample itself does not show
   */
  record Sampled(TailSample sample, long draws, String how, List<Diagnostic> diagnostics)
      implements TailOutcome {}

  /** The measure cannot get past a value. */
  record Impossible(double limit) implements TailOutcome {}

  /** No world was found past a value, which has about some probability. */
  record Unreached(double farthest, double probability) implements TailOutcome {}

  /** Too few of so many plain worlds were in the tail. */
  record NoHit(long worlds) implements TailOutcome {}

  /** The measure had no value in any of so many worlds. */
  record Absent(long worlds) implements TailOutcome {}
}
