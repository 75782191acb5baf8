package org.ulamdb.method.durability.paths;

/**
 * The most simulation steps that one estimate may take, for each kind of design. The user's BUDGET
 * sets all of them. The defaults end an impossible question in about a second and a hopeless one in
 * about a minute.
 *
 * @param stepsWithoutHit applies for as long as no path has hit
 */
public record SimulationBudget(
    long plainSteps, long splitSteps, long stretchedSteps, long stepsWithoutHit) {
  /** However long the horizon, the defaults allow this many paths. */
  private static final long LEAST_ROOTS = 1 << 14;

  /** A default is divided among the rows of a state that is a table. */
  public static SimulationBudget of(DurabilityOptions request, DurabilityQuestion question) {
    long least = LEAST_ROOTS * question.horizon();
    int rows = Math.max(1, question.event().stateRows());
    long withoutHit = request.method() == DurabilityOptions.Method.SRS ? 1_000_000_000 : 50_000_000;
    return request
        .budget()
        .map(steps -> new SimulationBudget(steps, steps, steps, steps))
        .orElseGet(
            () ->
                new SimulationBudget(
                    Math.max(20_000_000_000L / rows, 4 * least),
                    Math.max(1_000_000_000 / rows, 4 * least),
                    Math.max(300_000_000 / rows, 4 * least),
                    Math.max(withoutHit / rows, least)));
  }

  public long steps(SplittingDesign design) {
    if (design.equals(SplittingDesign.PLAIN)) {
      return plainSteps;
    }
    return design.stretch() > SplittingDesign.START_ONLY ? stretchedSteps : splitSteps;
  }
}
