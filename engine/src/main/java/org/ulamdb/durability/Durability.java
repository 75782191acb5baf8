package org.ulamdb.durability;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.ulamdb.durability.Request.Method;
import org.ulamdb.spi.UlamException;

/** Answers one question: chooses a design, and runs it until the error or the budget is reached. */
public final class Durability {
  /** About what one question can hold while it is tuned. */
  public static final long MEMORY_BYTES = 3L * Pilot.MAX_CELLS * Double.BYTES / 2;

  /** From this probability on, splitting saves less time than it costs. */
  private static final double COMMON = 0.03;

  /** With a budget for fewer plain paths than this, 'auto' spends none of it on tuning. */
  private static final int LEAST_ROOTS_TO_TUNE = 2048;

  private static final int SURVEY_PART = 16;
  private static final double PAPERS_RATIO = 3;
  private static final int MAX_BATCHES_PER_ROUND = 256;

  /** With this many times too few roots for its error to be believed, an interval is not either. */
  private static final double UNBELIEVABLE = 3;

  /** A trial that rests on few paths is taken to understate its cost by this factor. */
  private static final double SHAKY_COST = 3;

  private final Question question;
  private final Request request;
  private final Surroundings surroundings;
  private final Budget budget;
  private final Batches batches;
  private final Search search;
  private final Tally surveyed = new Tally();
  private Tally tally = new Tally();
  private Examples examples;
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
    examples = new Examples(question, request.examples());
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
    Design design = chooseDesign();
    long tuningSteps = batches.steps();
    try {
      sample(design);
    } catch (UlamException failure) {
      if (design.stretch() == 0 || !Stretch.mayHaveCaused(failure)) {
        throw failure;
      }
      design = search.unstretched();
      tuningSteps = batches.steps();
      sample(design);
    }
    boolean plain = design.equals(Design.PLAIN);
    double[] interval = interval(plain);
    List<Caveat> caveats = caveats(design, interval[1]);
    if (!plain && (tally.shortage() > UNBELIEVABLE || caveats.contains(Caveat.CONTRADICTED))) {
      // Splitting has lost the event, so only the plain paths say how likely it can be.
      interval[1] = Math.max(interval[1], surveyed.exactInterval(surroundings.confidence())[1]);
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
        tuningSteps,
        caveats,
        examples.replay(batches, design));
  }

  private boolean isAutomatic() {
    return request.method() == Method.AUTO && request.levels().isEmpty();
  }

  private Design chooseDesign() {
    long affordable = batches.rootsFor(budget.splitSteps(), 1);
    if (request.method() == Method.SRS
        || affordable < (isAutomatic() ? LEAST_ROOTS_TO_TUNE : 2 * SURVEY_PART)) {
      return Design.PLAIN;
    }
    Survey survey = new Survey(question.event());
    int roots = (int) Math.min(batches.width(), affordable / SURVEY_PART);
    surveyed.add(batches.run(batches.next(roots, 1, 0), survey).byRoot());
    if (!request.levels().isEmpty()) {
      return new FixedLevels(
          question.event().guides().get(0),
          request.levels().stream().mapToDouble(Double::doubleValue).toArray(),
          request.ratio().orElse(PAPERS_RATIO));
    }
    if (isAutomatic() && surveyed.mean() >= COMMON) {
      return Design.PLAIN;
    }
    // Only tuning may decide this. Giving up on a run that looks noisy would drop its heavy hits.
    Design found = search.design(survey);
    boolean gainsNothing =
        search
            .trialOf(found)
            .filter(
                trial ->
                    plainSteps(trial.design().probability())
                        < trial.cost() * (trial.shaky() ? SHAKY_COST : 1))
            .isPresent();
    return isAutomatic() && gainsNothing ? Design.PLAIN : found;
  }

  /** About the steps that plain sampling takes for an event of some probability. */
  private double plainSteps(double probability) {
    return question.horizon() / (probability * request.error() * request.error());
  }

  /**
   * Makes the estimate. Rounds at most double the roots, so the rule for stopping is asked only a
   * few times.
   */
  private void sample(Design design) {
    tally = new Tally();
    examples = new Examples(question, request.examples());
    boolean plain = design.equals(Design.PLAIN);
    int width = design.width(batches.width());
    long first = batches.steps();
    double growth = Double.POSITIVE_INFINITY;
    while (growth > 1) {
      long limit = tally.hasHit() ? budget.steps(design) : stepsWithoutHit(first);
      boolean isFirst = tally.roots() == 0;
      double missing = isFirst ? firstRoots(design) : tally.roots() * Math.min(growth - 1, 1);
      long planned =
          (long) Math.max(2, Math.min(Math.ceil(missing / width), MAX_BATCHES_PER_ROUND));
      long roots =
          Math.min(planned * width, batches.rootsFor(limit - batches.steps(), design.crowding()));
      // A last batch of a few roots would be too small for splitting to get through.
      if (roots < (plain || tally.roots() == 0 ? 1 : width / 4)) {
        break;
      }
      for (Batches.Finished batch : batches.run(design, roots, width)) {
        tally.add(batch.byRoot());
        examples.offer(batch);
      }
      if (plain && isFirst) {
        tally.endByCountOfHits(request.error());
      }
      growth = tally.growthFor(request.error());
      long spent = batches.steps() - first;
      progress = Math.max(progress, Math.max((double) spent / (limit - first), 1 / growth));
      surroundings.progress().accept(Math.min(progress, 1));
    }
  }

  /** A shaky trial says too little of the size that is needed. */
  private double firstRoots(Design design) {
    return search
        .trialOf(design)
        .filter(trial -> !trial.shaky())
        .map(Tuning.Trial::roots)
        .orElse(0.0);
  }

  /** By default, the patience for a first hit starts anew after tuning. */
  private long stepsWithoutHit(long tuningSteps) {
    return request.budget().orElse(tuningSteps + budget.stepsWithoutHit());
  }

  private double[] interval(boolean plain) {
    if (plain) {
      return tally.exactInterval(surroundings.confidence());
    }
    return tally.hasHit() ? tally.skewedInterval(surroundings.confidence()) : new double[2];
  }

  private List<Caveat> caveats(Design design, double high) {
    boolean plain = design.equals(Design.PLAIN);
    List<Caveat> caveats = new ArrayList<>();
    if (!tally.hasHit()) {
      caveats.add(Caveat.NO_HIT);
    } else if (!plain && tally.shortage() > 1) {
      caveats.add(Caveat.FEW_PATHS);
    } else if (tally.relativeError() > request.error()) {
      caveats.add(Caveat.OUT_OF_BUDGET);
    }
    if (!plain && tally.hasHit() && search.contradicts(high, design)) {
      caveats.add(Caveat.CONTRADICTED);
    }
    if (batches.sawNull()) {
      caveats.add(Caveat.NULL_CONDITION);
    }
    return caveats;
  }
}
