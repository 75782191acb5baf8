package org.ulamdb.method.durability;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.ulamdb.estimate.Diagnostic;
import org.ulamdb.method.durability.levels.DesignSearch;
import org.ulamdb.method.durability.levels.FixedLevels;
import org.ulamdb.method.durability.levels.GuidedPilot;
import org.ulamdb.method.durability.levels.LevelTuner;
import org.ulamdb.method.durability.levels.PlainPilot;
import org.ulamdb.method.durability.paths.BatchRunner;
import org.ulamdb.method.durability.paths.DurabilityOptions;
import org.ulamdb.method.durability.paths.DurabilityOptions.Method;
import org.ulamdb.method.durability.paths.DurabilityQuestion;
import org.ulamdb.method.durability.paths.HeavyTailedProposal;
import org.ulamdb.method.durability.paths.HitAccumulator;
import org.ulamdb.method.durability.paths.SimulationBudget;
import org.ulamdb.method.durability.paths.SplittingDesign;
import org.ulamdb.spi.UlamException;

/**
 * Estimates the probability that a process meets a condition within a horizon. It chooses between
 * plain Monte Carlo and multilevel splitting, and samples until the error or the budget is reached.
 */
public final class DurabilityEstimator {
  /** About the most memory that one question takes while its design is tuned. */
  public static final long MEMORY_BYTES = 3L * GuidedPilot.MAX_CELLS * Double.BYTES / 2;

  /** From this probability on, splitting saves less time than it costs. */
  private static final double COMMON = 0.03;

  /** With a budget for fewer plain paths than this, 'auto' spends none of it on tuning. */
  private static final int LEAST_ROOTS_TO_TUNE = 2048;

  private static final int PLAIN_PILOT_PART = 16;
  private static final double FIXED_LEVELS_RATIO = 3;

  /** A trial that rests on few paths is taken to understate its cost by this factor. */
  private static final double UNRELIABLE_COST = 3;

  private final DurabilityQuestion question;
  private final DurabilityOptions request;
  private final Surroundings surroundings;
  private final SimulationBudget budget;
  private final BatchRunner batches;
  private final DesignSearch search;
  private final HitAccumulator plainHits = new HitAccumulator();
  private double progress;

  /**
   * What an estimate is computed in.
   *
   * @param progress is told how far the work has come, from 0 to 1
   */
  public record Surroundings(double confidence, int threads, DoubleConsumer progress) {}

  private DurabilityEstimator(
      DurabilityQuestion question, DurabilityOptions request, Surroundings surroundings) {
    this.question = question;
    this.request = request;
    this.surroundings = surroundings;
    budget = SimulationBudget.of(request, question);
    batches = new BatchRunner(question, surroundings.threads());
    search = new DesignSearch(question, request, batches, budget);
  }

  /** Takes a question whose horizon is at least 1, and at most the request's budget. */
  public static DurabilityEstimate answer(
      DurabilityQuestion question, DurabilityOptions request, Surroundings surroundings) {
    return new DurabilityEstimator(question, request, surroundings).answer();
  }

  /** The same, with the roots of the estimate run by a cluster. Tuning stays here. */
  public static DurabilityEstimate answer(
      DurabilityQuestion question,
      DurabilityOptions request,
      Surroundings surroundings,
      RemoteBatches roots) {
    DurabilityEstimator durability = new DurabilityEstimator(question, request, surroundings);
    durability.batches.runOn(roots);
    return durability.answer();
  }

  private DurabilityEstimate answer() {
    RootSampling sampling = sampleOrUnstretch(chooseDesign());
    SplittingDesign design = sampling.design();
    HitAccumulator tally = sampling.tally();
    boolean plain = design.equals(SplittingDesign.PLAIN);
    double[] interval = interval(tally, plain);
    List<Diagnostic> caveats = caveats(sampling, interval[1]);
    if (!plain
        && (sampling.shortage() > HitAccumulator.UNBELIEVABLE
            || caveats.contains(Diagnostic.CONTRADICTED_BY_TRIALS))) {
      // The split estimate is unreliable, so the plain pilot run gives the upper bound.
      interval[1] = Math.max(interval[1], plainHits.exactInterval(surroundings.confidence())[1]);
    }
    return new DurabilityEstimate(
        Math.min(1, tally.mean()),
        tally.hasHit() ? tally.mean() * tally.relativeError() : 0,
        interval[0],
        interval[1],
        plain ? Method.SRS : Method.MLSS,
        design.levels(),
        tally.roots(),
        batches.steps(),
        sampling.tuningSteps(),
        caveats,
        sampling.examples().replay(batches, design));
  }

  private boolean isAutomatic() {
    return request.method() == Method.AUTO && request.levels().isEmpty();
  }

  private SplittingDesign chooseDesign() {
    long affordable = batches.rootsFor(budget.splitSteps(), 1);
    if (request.method() == Method.SRS
        || affordable < (isAutomatic() ? LEAST_ROOTS_TO_TUNE : 2 * PLAIN_PILOT_PART)) {
      return SplittingDesign.PLAIN;
    }
    PlainPilot plainPilot = new PlainPilot(question.event());
    int roots = (int) Math.min(batches.width(), affordable / PLAIN_PILOT_PART);
    plainHits.add(batches.run(batches.next(roots, 1, 0), plainPilot).byRoot());
    if (!request.levels().isEmpty()) {
      return new FixedLevels(
          question.event().guides().get(0),
          request.levels().stream().mapToDouble(Double::doubleValue).toArray(),
          request.ratio().orElse(FIXED_LEVELS_RATIO));
    }
    if (isAutomatic() && plainHits.mean() >= COMMON) {
      return SplittingDesign.PLAIN;
    }
    // Only tuning may decide this. Giving up on a run that looks noisy would drop its heavy hits.
    SplittingDesign found = search.design(plainPilot);
    boolean gainsNothing =
        search
            .trialOf(found)
            .filter(
                trial ->
                    plainSteps(trial.design().probability())
                        < trial.cost() * (trial.unreliable() ? UNRELIABLE_COST : 1))
            .isPresent();
    return isAutomatic() && gainsNothing ? SplittingDesign.PLAIN : found;
  }

  /** About the steps that plain sampling takes for an event of some probability. */
  private double plainSteps(double probability) {
    return question.horizon() / (probability * request.error() * request.error());
  }

  private RootSampling sampleOrUnstretch(SplittingDesign design) {
    try {
      return sample(design);
    } catch (UlamException failure) {
      if (design.stretch() == 0 || !HeavyTailedProposal.mayHaveCaused(failure)) {
        throw failure;
      }
      return sample(search.unstretched());
    }
  }

  private RootSampling sample(SplittingDesign design) {
    ExamplePaths examples = new ExamplePaths(question, request.examples());
    RootSampling sampling =
        new RootSampling(design, batches, budget, request, examples, this::advance);
    if (design.equals(SplittingDesign.PLAIN)) {
      sampling.runPlainly();
    } else {
      sampling.runSplit(
          search.trialOf(design).map(LevelTuner.Trial::tally).orElseGet(HitAccumulator::new));
    }
    return sampling;
  }

  private void advance(double share) {
    progress = Math.max(progress, share);
    surroundings.progress().accept(progress);
  }

  private double[] interval(HitAccumulator tally, boolean plain) {
    if (plain) {
      return tally.exactInterval(surroundings.confidence());
    }
    return tally.hasHit() ? tally.skewedInterval(surroundings.confidence()) : new double[2];
  }

  private List<Diagnostic> caveats(RootSampling sampling, double high) {
    SplittingDesign design = sampling.design();
    HitAccumulator tally = sampling.tally();
    boolean plain = design.equals(SplittingDesign.PLAIN);
    List<Diagnostic> caveats = new ArrayList<>();
    if (!tally.hasHit()) {
      caveats.add(Diagnostic.NO_PATH_HIT);
    } else if (!plain && sampling.shortage() > 1) {
      caveats.add(Diagnostic.FEW_PATHS);
    } else if (tally.relativeError() > request.error()) {
      caveats.add(Diagnostic.OUT_OF_STEPS);
    }
    if (!plain && tally.hasHit() && search.contradicts(high, design)) {
      caveats.add(Diagnostic.CONTRADICTED_BY_TRIALS);
    }
    if (batches.sawNull()) {
      caveats.add(Diagnostic.NULL_CONDITION);
    }
    return caveats;
  }
}
