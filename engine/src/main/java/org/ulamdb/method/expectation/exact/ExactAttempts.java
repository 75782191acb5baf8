package org.ulamdb.method.expectation.exact;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.ulamdb.estimate.Diagnostic;
import org.ulamdb.lineage.Term;
import org.ulamdb.lineage.Term.Constant;
import org.ulamdb.lineage.event.LogScaledNumber;
import org.ulamdb.lineage.event.NumericTerms;
import org.ulamdb.lineage.event.RandomEvent;

/**
 * Runs the exact methods for one row, each attempt with a fresh budget, and records which methods
 * and warnings the row ends with.
 */
public final class ExactAttempts {
  /**
   * Says that a row needs more than a quick formula, and so must wait until its effort is known.
   */
  public static final class NotQuick extends RuntimeException {
    private static final long serialVersionUID = 1;

    NotQuick() {
      super(null, null, false, false);
    }
  }

  private static final int AFTER_FAILURE = 16;

  public final Set<IntegrationTechnique> methods = EnumSet.noneOf(IntegrationTechnique.class);
  public final Set<Diagnostic> caveats = EnumSet.noneOf(Diagnostic.class);
  private final ExactSolver solver;
  private final @Nullable IntegrationBudget effort;
  private @Nullable NoFormulaException failure;
  private long spare;

  /** Without an effort, only quick formulas are tried. */
  public ExactAttempts(@Nullable IntegrationBudget effort) {
    solver = new ExactSolver(new StepBudget());
    this.effort = effort;
    spare = effort == null ? 0 : effort.steps();
  }

  /** Null if there is no formula. Takes the number of variables, which sets the allowance. */
  public <T> @Nullable T attempt(int variables, Function<ExactSolver, T> computation) {
    long allowed = IntegrationBudget.quickSteps(variables) + spare;
    solver.work.allow(allowed);
    try {
      T result = computation.apply(solver);
      methods.addAll(solver.work.methods);
      if (solver.work.methods.isEmpty()) {
        methods.add(IntegrationTechnique.FORMULA);
      }
      return result;
    } catch (NoFormulaException e) {
      if (effort == null) {
        throw new NotQuick();
      }
      failure = failure == null ? e : failure;
      // The row's other integrals, and the parts of this one, would mostly fail in the same way.
      spare = solver.work.has(allowed / 2) ? spare : spare / AFTER_FAILURE;
      return null;
    }
  }

  public @Nullable LogScaledNumber probability(RandomEvent event) {
    return attempt(event.size(), exact -> exact.probability(event));
  }

  /** The mean of a value given an event, or its total over that event. */
  public static EventEstimate solve(
      ExactSolver solver, RandomEvent event, Term value, boolean conditional) {
    if (value instanceof Constant constant) {
      return EventEstimate.exact(
          solver.probability(event), constant.value() == null ? 0 : NumericTerms.of(constant));
    }
    if (!conditional) {
      return ofTotal(solver.mean(List.of(value), event));
    }
    LogScaledNumber weight = solver.probability(event);
    return weight.isZero()
        ? EventEstimate.IMPOSSIBLE
        : EventEstimate.exact(weight, solver.mean(List.of(value), event).over(weight));
  }

  public static EventEstimate ofTotal(LogScaledNumber total) {
    return total.isFinite()
        ? EventEstimate.exact(total.abs(), Math.signum(total.value()))
        : EventEstimate.exact(LogScaledNumber.ONE, total.value());
  }

  /** The effort for sampling, if that is allowed. */
  public IntegrationBudget toSample(String otherwise) {
    if (effort == null) {
      throw new NotQuick();
    }
    if (effort.setup().mode() == IntegrationMode.EXACT) {
      throw IntegrationMode.refusal(failure != null ? failure.part() : otherwise);
    }
    return effort;
  }
}
