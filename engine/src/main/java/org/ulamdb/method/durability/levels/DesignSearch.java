package org.ulamdb.method.durability.levels;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ulamdb.method.durability.paths.BatchRunner;
import org.ulamdb.method.durability.paths.DurabilityOptions;
import org.ulamdb.method.durability.paths.DurabilityQuestion;
import org.ulamdb.method.durability.paths.HeavyTailedProposal;
import org.ulamdb.method.durability.paths.MoveTriggers;
import org.ulamdb.method.durability.paths.ResamplingPolicy;
import org.ulamdb.method.durability.paths.SimulationBudget;
import org.ulamdb.method.durability.paths.SplittingDesign;
import org.ulamdb.spi.UlamException;

/**
 * Chooses the design for a rare event: splitting alone if that serves, and otherwise splitting with
 * importance sampling of the random numbers ({@link HeavyTailedProposal}), whose steps are slower
 * and whose weights are noisier.
 */
public final class DesignSearch {
  /** The share of a budget that each of the two may spend on tuning. */
  private static final double TUNING_SHARE = 0.2;

  /**
   * About this many numbers are stretched along a path. Each adds to the variance of its weight.
   */
  private static final double STRETCHED_PER_PATH = 60;

  private static final double LEAST_STRETCH = 0.05;
  private static final double GREATEST_STRETCH = 0.6;

  private static final double TRIGGERS_PER_PATH = 1.5;

  /** So few paths tell little of how much a trigger adds, so it counts as this many times more. */
  private static final double TRIGGER_SAFETY_FACTOR = 1e4;

  /** A path of less weight has read a number that one plain path in about a thousand would. */
  private static final double TRIGGERED_WEIGHT = 0.1;

  /** A design whose estimate takes fewer steps than this is not worth improving on. */
  private static final double CHEAP = 1e7;

  /**
   * By Markov's inequality, unbiased estimates are this many times too high at most once in so
   * many.
   */
  private static final double CONTRADICTION = 30;

  private final DurabilityQuestion question;
  private final DurabilityOptions request;
  private final BatchRunner batches;
  private final SimulationBudget budget;
  private final Map<Double, List<Double>> estimates = new HashMap<>();
  private final List<LevelTuner.Trial> trials = new ArrayList<>();
  private Optional<LevelTuner.Trial> ordinary = Optional.empty();
  private boolean triggered;

  public DesignSearch(
      DurabilityQuestion question,
      DurabilityOptions request,
      BatchRunner batches,
      SimulationBudget budget) {
    this.question = question;
    this.request = request;
    this.batches = batches;
    this.budget = budget;
  }

  /** The best design that was found. If no pilot hit, only plain sampling can give a bound. */
  public SplittingDesign design(PlainPilot plainPilot) {
    ordinary = tune(plainPilot, 0, question.event().hasBinaryGuide());
    MoveTriggers triggers = MoveTriggerSearch.run(question);
    batches.sampleToo(triggers);
    double estimate = ordinary.map(LevelTuner.Trial::estimate).orElse(0.0);
    triggered =
        LevelTuner.matters(triggers.expectedCount(question.horizon()), estimate, request)
            || isTriggered(estimate);
    boolean serves = ordinary.isPresent() && !missesJumps();
    if (serves && (!ordinary.get().unreliable() || ordinary.get().cost() < CHEAP)) {
      return unstretched();
    }
    double stretch = STRETCHED_PER_PATH / question.horizon();
    try {
      return tune(
              plainPilot,
              Math.max(LEAST_STRETCH, Math.min(stretch, GREATEST_STRETCH)),
              question.event().hasBinaryGuide() || triggered)
          .filter(trial -> !serves || trial.replaces(ordinary.orElseThrow()))
          .<SplittingDesign>map(LevelTuner.Trial::design)
          .orElseGet(this::unstretched);
    } catch (UlamException failure) {
      if (!HeavyTailedProposal.mayHaveCaused(failure)) {
        throw failure;
      }
      return unstretched();
    }
  }

  /** How a design did, if it is one that was found here. */
  public Optional<LevelTuner.Trial> trialOf(SplittingDesign design) {
    return trials.stream().filter(trial -> design.equals(trial.design())).findFirst();
  }

  /** The best design that stretches nothing. */
  public SplittingDesign unstretched() {
    return ordinary.<SplittingDesign>map(LevelTuner.Trial::design).orElse(SplittingDesign.PLAIN);
  }

  private Optional<LevelTuner.Trial> tune(PlainPilot plainPilot, double stretch, boolean broadly) {
    LevelTuner tuning = new LevelTuner(question, request, batches, plainPilot, stretch);
    long before = batches.steps();
    Optional<LevelTuner.Trial> found =
        tuning.search(
            before + (long) (TUNING_SHARE * budget.stepsWithoutHit()),
            before + (long) (TUNING_SHARE * budget.stretchedSteps()),
            broadly);
    found.ifPresent(trials::add);
    estimates.put(stretch, tuning.estimates());
    return found;
  }

  /**
   * Whether one rare draw can set a path on its way to a hit, as a switch to a crisis does. No
   * pilot has seen such a state, so nothing learnt would tell. Here plain paths run with a few
   * stretched numbers each, and the hits that owe to one are counted.
   */
  private boolean isTriggered(double estimate) {
    long affordable = batches.rootsFor((long) (TUNING_SHARE * budget.splitSteps()) / 2, 1);
    int roots = (int) Math.min(batches.width() / 2, affordable);
    double stretch = Math.min(TRIGGERS_PER_PATH / question.horizon(), GREATEST_STRETCH);
    try {
      double[] light =
          Arrays.stream(
                  batches.run(batches.next(roots, 1, stretch), ResamplingPolicy.NONE).byRoot())
              .filter(weight -> weight > 0 && weight < TRIGGERED_WEIGHT)
              .toArray();
      // Paths also hit for other reasons, after a stretched number that changed nothing.
      return light.length >= 3 * (1 + roots * estimate)
          && LevelTuner.matters(
              TRIGGER_SAFETY_FACTOR * Arrays.stream(light).sum() / roots, estimate, request);
    } catch (UlamException failure) {
      if (!HeavyTailedProposal.mayHaveCaused(failure)) {
        throw failure;
      }
      return false;
    }
  }

  private boolean missesJumps() {
    return triggered
        || ordinary
            .filter(trial -> LevelTuner.matters(trial.missed(), trial.estimate(), request))
            .isPresent();
  }

  /** Whether tuning saw evidence that a design's interval ends too low. */
  public boolean contradicts(double high, SplittingDesign design) {
    double mean =
        estimates.getOrDefault(design.stretch(), List.of()).stream()
            .mapToDouble(Double::doubleValue)
            .average()
            .orElse(0);
    return mean > CONTRADICTION * high || (design.stretch() == 0 && missesJumps());
  }
}
