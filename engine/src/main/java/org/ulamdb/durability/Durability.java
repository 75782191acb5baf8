package org.ulamdb.durability;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.ulamdb.durability.Request.Method;
import org.ulamdb.inference.Diagnostic;
import org.ulamdb.spi.UlamException;

/**
 * Estimates the probability that a process meets a condition within a horizon. It chooses between
 * plain Monte Carlo and multilevel splitting, and samples until the error or the budget is reached.
 */
public final class Durability {
  /** About the most memory that one question takes while its design is tuned. */
  public static final long MEMORY_BYTES = 3L * Pilot.MAX_CELLS * Double.BYTES / 2;

  /** From this probability on, splitting saves less time than it costs. */
  private static final double COMMON = 0.03;

  /** With a budget for fewer plain paths than this, 'auto' spends none of it on tuning. */
  private static final int LEAST_ROOTS_TO_TUNE = 2048;

  private static final int PLAIN_PILOT_PART = 16;
  private static final double FIXED_LEVELS_RATIO = 3;

  /** A trial that rests on few paths is taken to understate its cost by this factor. */
  private static final double UNRELIABLE_COST = 3;

  private final Question question;
  private final Request request;
  private final Surroundings surroundings;
  private final Budget budget;
  private final Batches batches;
  private final Search search;
  private final Tally plainHits = new Tally();
  private double progress;

  /**
   * What an estimate is computed in.
   *
   * @param progress is told how far the work has come, from 0 to 1
   */
  public record Surroundings(
      double confidence, int threads, Runnable checkCancelled, DoubleConsumer progress) {}

  private Durability(Question question, Request request, Surroundings surroundings) {
    this.question = question;
    this.request = request;
    this.surroundings = surroundings;
    budget = Budget.of(request, question.horizon());
    batches = new Batches(question, surroundings.threads(), surroundings.checkCancelled());
    search = new Search(question, request, batches, budget);
  }

  /** Takes a question whose horizon is at least 1, and at most the request's budget. */
  public static Answer answer(Question question, Request request, Surroundings surroundings) {
    return new Durability(question, request, surroundings).answer();
  }

  /** The same, with the roots of the estimate run by a cluster. Tuning stays here. */
  public static Answer answer(
      Question question, Request request, Surroundings surroundings, RemoteRoots roots) {
    Durability durability = new Durability(question, request, surroundings);
    durability.batches.runOn(roots);
    return durability.answer();
  }

  private Answer answer() {
    Sampling sampling = sampleOrUnstretch(chooseDesign());
    Design design = sampling.design();
    Tally tally = sampling.tally();
    boolean plain = design.equals(Design.PLAIN);
    double[] interval = interval(tally, plain);
    List<Diagnostic> caveats = caveats(sampling, interval[1]);
    if (!plain
        && (sampling.shortage() > Tally.UNBELIEVABLE
            || caveats.contains(Diagnostic.CONTRADICTED_BY_TRIALS))) {
      // The split estimate is unreliable, so the plain pilot run gives the upper bound.
      interval[1] = Math.max(interval[1], plainHits.exactInterval(surroundings.confidence())[1]);
    }
    return new Answer(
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

  private Design chooseDesign() {
    long affordable = batches.rootsFor(budget.splitSteps(), 1);
    if (request.method() == Method.SRS
        || affordable < (isAutomatic() ? LEAST_ROOTS_TO_TUNE : 2 * PLAIN_PILOT_PART)) {
      return Design.PLAIN;
    }
    Survey plainPilot = new Survey(question.event());
    int roots = (int) Math.min(batches.width(), affordable / PLAIN_PILOT_PART);
    plainHits.add(batches.run(batches.next(roots, 1, 0), plainPilot).byRoot());
    if (!request.levels().isEmpty()) {
      return new FixedLevels(
          question.event().guides().get(0),
          request.levels().stream().mapToDouble(Double::doubleValue).toArray(),
          request.ratio().orElse(FIXED_LEVELS_RATIO));
    }
    if (isAutomatic() && plainHits.mean() >= COMMON) {
      return Design.PLAIN;
    }
    // Only tuning may decide this. Giving up on a run that looks noisy would drop its heavy hits.
    Design found = search.design(plainPilot);
    boolean gainsNothing =
        search
            .trialOf(found)
            .filter(
                trial ->
                    plainSteps(trial.design().probability())
                        < trial.cost() * (trial.unreliable() ? UNRELIABLE_COST : 1))
            .isPresent();
    return isAutomatic() && gainsNothing ? Design.PLAIN : found;
  }

  /** About the steps that plain sampling takes for an event of some probability. */
  private double plainSteps(double probability) {
    return question.horizon() / (probability * request.error() * request.error());
  }

  private Sampling sampleOrUnstretch(Design design) {
    try {
      return sample(design);
    } catch (UlamException failure) {
      if (design.stretch() == 0 || !Stretch.mayHaveCaused(failure)) {
        throw failure;
      }
      return sample(search.unstretched());
    }
  }

  private Sampling sample(Design design) {
    Examples examples = new Examples(question, request.examples());
    Sampling sampling = new Sampling(design, batches, budget, request, examples, this::advance);
    if (design.equals(Design.PLAIN)) {
      sampling.runPlainly();
    } else {
      sampling.runSplit(search.trialOf(design).map(Tuning.Trial::tally).orElseGet(Tally::new));
    }
    return sampling;
  }

  private void advance(double share) {
    progress = Math.max(progress, share);
    surroundings.progress().accept(progress);
  }

  private double[] interval(Tally tally, boolean plain) {
    if (plain) {
      return tally.exactInterval(surroundings.confidence());
    }
    return tally.hasHit() ? tally.skewedInterval(surroundings.confidence()) : new double[2];
  }

  private List<Diagnostic> caveats(Sampling sampling, double high) {
    Design design = sampling.design();
    Tally tally = sampling.tally();
    boolean plain = design.equals(Design.PLAIN);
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
