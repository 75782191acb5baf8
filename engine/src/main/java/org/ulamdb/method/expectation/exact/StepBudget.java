package org.ulamdb.method.expectation.exact;

import java.util.EnumSet;
import java.util.Set;
import java.util.function.Supplier;
import org.ulamdb.bundle.CancellationPoint;
import org.ulamdb.lineage.event.LogScaledNumber;

/**
 * The budget of steps for one exact computation, and a record of the techniques that it has used.
 */
final class StepBudget {
  /** Each level takes a few frames of the stack. */
  private static final int DEEPEST = 200;

  private static final int POLL_INTERVAL = 1 << 8;

  final Set<IntegrationTechnique> methods = EnumSet.noneOf(IntegrationTechnique.class);
  private long left;
  private long untilPoll = POLL_INTERVAL;
  private int depth;

  /** Starts a computation. A step is about the work of rewriting one atom. */
  void allow(long steps) {
    left = steps;
    depth = 0;
    methods.clear();
  }

  boolean has(long steps) {
    return left >= steps;
  }

  void spend(long steps) {
    poll(steps);
    left -= steps;
    if (left < 0) {
      throw exhausted();
    }
  }

  /** Counts work that is linear in the size of the rows, and so needs no limit. */
  void poll(long steps) {
    untilPoll -= steps;
    if (untilPoll < 0) {
      untilPoll = POLL_INTERVAL;
      CancellationPoint.poll();
    }
  }

  /** Does one branch of a decomposition. */
  LogScaledNumber branch(long steps, Supplier<LogScaledNumber> branch) {
    spend(steps);
    if (depth == DEEPEST) {
      throw exhausted();
    }
    depth++;
    try {
      return branch.get();
    } finally {
      depth--;
    }
  }

  static NoFormulaException exhausted() {
    return new NoFormulaException(
        () -> "a row whose variables have too many combinations to go through");
  }
}
