package org.ulamdb.expect;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.ulamdb.inference.Diagnostic;
import org.ulamdb.lineage.Term;
import org.ulamdb.lineage.Term.Constant;

/**
 * Runs the exact methods for one row, each attempt with a fresh budget, and records which methods
 * and warnings the row ends with.
 */
final class Exactness {
  /**
   * Says that a row needs more than a quick formula, and so must wait until its effort is known.
   */
  static final class NotQuick extends RuntimeException {
    private static final long serialVersionUID = 1;

    NotQuick() {
      super(null, null, false, false);
    }
  }

  private static final int AFTER_FAILURE = 16;

  final Set<Method> methods = EnumSet.noneOf(Method.class);
  final Set<Diagnostic> caveats = EnumSet.noneOf(Diagnostic.class);
  private final Solver solver;
  private final @Nullable Effort effort;
  private @Nullable NoFormula failure;
  private long spare;

  /** Without an effort, only quick formulas are tried. */
  Exactness(Runnable checkCancelled, @Nullable Effort effort) {
    solver = new Solver(new Work(checkCancelled));
    this.effort = effort;
    spare = effort == null ? 0 : effort.steps();
  }

  /** Null if there is no formula. Takes the number of variables, which sets the allowance. */
  <T> @Nullable T attempt(int variables, Function<Solver, T> computation) {
    long allowed = Effort.quickSteps(variables) + spare;
    solver.work.allow(allowed);
    try {
      T result = computation.apply(solver);
      methods.addAll(solver.work.methods);
      if (solver.work.methods.isEmpty()) {
        methods.add(Method.FORMULA);
      }
      return result;
    } catch (NoFormula e) {
      if (effort == null) {
        throw new NotQuick();
      }
      failure = failure == null ? e : failure;
      // The row's other integrals, and the parts of this one, would mostly fail in the same way.
      spare = solver.work.has(allowed / 2) ? spare : spare / AFTER_FAILURE;
      return null;
    }
  }

  @Nullable Amount probability(Event event) {
    return attempt(event.size(), exact -> exact.probability(event));
  }

  /** The mean of a value given an event, or its total over that event. */
  static Estimate solve(Solver solver, Event event, Term value, boolean conditional) {
    if (value instanceof Constant constant) {
      return Estimate.exact(
          solver.probability(event), constant.value() == null ? 0 : Numbers.of(constant));
    }
    if (!conditional) {
      return ofTotal(solver.mean(List.of(value), event));
    }
    Amount weight = solver.probability(event);
    return weight.isZero()
        ? Estimate.IMPOSSIBLE
        : Estimate.exact(weight, solver.mean(List.of(value), event).over(weight));
  }

  static Estimate ofTotal(Amount total) {
    return total.isFinite()
        ? Estimate.exact(total.abs(), Math.signum(total.value()))
        : Estimate.exact(Amount.ONE, total.value());
  }

  /** The effort for sampling, if that is allowed. */
  Effort toSample(String otherwise) {
    if (effort == null) {
      throw new NotQuick();
    }
    if (effort.setup().mode() == Integration.EXACT) {
      throw Integration.refusal(failure != null ? failure.part() : otherwise);
    }
    return effort;
  }
}
