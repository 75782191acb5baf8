package org.ulamdb.method.durability;

import java.util.List;
import java.util.function.DoubleConsumer;
import org.ulamdb.method.durability.paths.BatchRunner;
import org.ulamdb.method.durability.paths.DurabilityOptions;
import org.ulamdb.method.durability.paths.HitAccumulator;
import org.ulamdb.method.durability.paths.SimulationBudget;
import org.ulamdb.method.durability.paths.SplittingDesign;

/**
 * The production run of one estimate: it simulates root paths under a design, and decides how many.
 *
 * <p>A run that ends when its error looks small is biased downwards: without a rare heavy hit it
 * ends early, and with one it goes on and dilutes it. So a split estimate is the mean of the means
 * of a fixed number of parts. A part's size is set before it runs, from the roots before it, so
 * each is unbiased. A heavy hit makes the later parts larger, but keeps its share.
 *
 * <p>Only if the parts still miss the error does sampling go on as it looks necessary. No unbiased
 * method can do without that and promise an error.
 */
final class RootSampling {
  private static final int MAX_BATCHES_PER_ROUND = 256;

  /**
   * The overhead of a step is large beside plain sampling's work, so that takes the widest batches
   * if it fills so many.
   */
  private static final int WIDE_BATCHES = 8;

  private static final int PARTS = 4;

  /** However much of the variance the earlier parts have used, a part grows only by this factor. */
  private static final double MAX_CATCHING_UP = 4;

  /**
   * A trial may size the run if it has at least the roots for a reliable variance, divided by this.
   */
  private static final double SHORTAGE_OF_TRIAL = 2;

  /** The share of the remaining budget that may be spent on the trial. */
  private static final double TRIAL_SHARE = 0.25;

  /**
   * A safety factor on the size: a variance estimate that counts as reliable can still be a third
   * too low.
   */
  private static final double MARGIN = 1.3;

  /**
   * A run is sized for at most this error. A smaller run would miss the rare hits of large weight.
   */
  private static final double LOOSEST_ERROR = 0.075;

  private final SplittingDesign design;
  private final BatchRunner batches;
  private final SimulationBudget budget;
  private final DurabilityOptions request;
  private final ExamplePaths examples;
  private final DoubleConsumer progress;
  private final int width;
  private final HitAccumulator tally = new HitAccumulator();
  private long tuningSteps;
  private boolean wentAsPlanned;

  /** Takes the examples to offer the batches to, and where to say how far the work has come. */
  RootSampling(
      SplittingDesign design,
      BatchRunner batches,
      SimulationBudget budget,
      DurabilityOptions request,
      ExamplePaths examples,
      DoubleConsumer progress) {
    this.design = design;
    this.batches = batches;
    this.budget = budget;
    this.request = request;
    this.examples = examples;
    this.progress = progress;
    width = design.width(batches.width());
    tuningSteps = batches.steps();
  }

  SplittingDesign design() {
    return design;
  }

  ExamplePaths examples() {
    return examples;
  }

  HitAccumulator tally() {
    return tally;
  }

  /** The steps that were taken before the estimate's own. */
  long tuningSteps() {
    return tuningSteps;
  }

  /** The factor by which the roots must grow for a reliable standard error, if it is above 1. */
  double shortage() {
    return wentAsPlanned ? Math.min(1, tally.shortage()) : tally.shortage();
  }

  void runPlainly() {
    addRound(0);
    tally.endByCountOfHits(request.error());
    runUntilAccurate();
  }

  /**
   * Takes the roots that tuning has tried under the design, if any, and adds all others to them.
   */
  void runSplit(HitAccumulator known) {
    extendTrial(known);
    tuningSteps = batches.steps();
    boolean sized = known.shortage() <= SHORTAGE_OF_TRIAL;
    wentAsPlanned =
        known.hasHit()
            && runParts(known)
            && sized
            && tally.relativeError() <= request.error()
            && tally.shortage() <= HitAccumulator.UNBELIEVABLE;
    if (!wentAsPlanned) {
      runUntilAccurate();
    }
  }

  private void extendTrial(HitAccumulator trial) {
    while (trial.shortage() > SHORTAGE_OF_TRIAL) {
      long limit = tuningSteps + (long) (TRIAL_SHARE * (limit(trial) - tuningSteps));
      long roots = round(nextGrowth(trial, trial.shortage() / SHORTAGE_OF_TRIAL), limit);
      if (isTooFew(roots)) {
        return;
      }
      batches.run(design, roots, width).forEach(batch -> trial.add(batch.byRoot()));
    }
  }

  /** Tells whether the budget had room for them all. */
  private boolean runParts(HitAccumulator known) {
    long first = 0;
    for (int part = 0; part < PARTS; part++) {
      long roots = rootsOfPart(part, known);
      if (isTooFew(roots)) {
        return false;
      }
      first = part == 0 ? roots : first;
      long most = (long) MAX_BATCHES_PER_ROUND * width;
      for (long done = 0; done < roots; done += most) {
        report((part + (double) done / roots) / PARTS);
        add(Math.min(roots - done, most), (double) first / roots)
            .forEach(batch -> known.add(batch.byRoot()));
      }
    }
    return true;
  }

  /** The parts that are left share the variance that the error still allows. */
  private long rootsOfPart(int part, HitAccumulator known) {
    double whole = known.roots() * known.growthFor(Math.min(request.error(), LOOSEST_ERROR));
    double done = (double) part / PARTS;
    double used = part == 0 ? 0 : tally.relativeError() * done / request.error();
    double room = Math.max(1 / MAX_CATCHING_UP, Math.min((1 - used * used) / (1 - done), 1));
    double wanted = Math.ceil(MARGIN * whole / PARTS / room / width) * width;
    long affordable = affordable(budget.steps(design)) / (PARTS - part);
    return Math.min((long) wanted, affordable < width ? affordable : affordable / width * width);
  }

  private void runUntilAccurate() {
    double growth = tally.growthFor(request.error());
    while (growth > 1 && addRound(nextGrowth(tally, growth))) {
      growth = tally.growthFor(request.error());
      report(1 / growth);
    }
  }

  /** Rounds at most double the roots, so a rule for stopping is asked only a few times. */
  private static double nextGrowth(HitAccumulator grown, double growth) {
    return grown.effectiveRoots() * Math.min(growth - 1, 1);
  }

  /** Adds about so many roots to the estimate, and tells whether the budget had room for any. */
  private boolean addRound(double wanted) {
    long roots = round(wanted, limit(tally));
    boolean anyWillDo = design.equals(SplittingDesign.PLAIN) || tally.roots() == 0;
    if (anyWillDo ? roots < 1 : isTooFew(roots)) {
      return false;
    }
    add(roots, tally.usualFactor());
    return true;
  }

  private List<BatchRunner.Finished> add(long roots, double factor) {
    boolean wide =
        design.equals(SplittingDesign.PLAIN)
            && roots >= (long) WIDE_BATCHES * BatchRunner.MAX_WIDTH;
    List<BatchRunner.Finished> finished =
        batches.run(design, roots, wide ? BatchRunner.MAX_WIDTH : width);
    for (BatchRunner.Finished batch : finished) {
      tally.add(batch.byRoot(), factor);
      examples.offer(batch);
    }
    return finished;
  }

  /** In a batch of a few roots, splitting would lose all paths before they reach the target. */
  private boolean isTooFew(long roots) {
    return roots < width / 4;
  }

  /** The roots of a round: whole batches, as far as a limit on all steps pays for them. */
  private long round(double wanted, long limit) {
    long count = (long) Math.max(2, Math.min(Math.ceil(wanted / width), MAX_BATCHES_PER_ROUND));
    return Math.min(count * width, affordable(limit));
  }

  private long affordable(long limit) {
    return batches.rootsFor(limit - batches.steps(), design.pathsPerRoot());
  }

  /** By default, the steps that are allowed without a hit are counted from the end of tuning. */
  private long limit(HitAccumulator running) {
    return running.hasHit()
        ? budget.steps(design)
        : request.budget().orElse(tuningSteps + budget.stepsWithoutHit());
  }

  private void report(double share) {
    double spent = (double) (batches.steps() - tuningSteps) / (limit(tally) - tuningSteps);
    progress.accept(Math.min(Math.max(share, spent), 1));
  }
}
