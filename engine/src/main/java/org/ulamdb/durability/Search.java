package org.ulamdb.durability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ulamdb.spi.UlamException;

/**
 * Chooses the design for a rare event: splitting alone if that serves, and otherwise splitting with
 * importance sampling of the random numbers ({@link Stretch}), whose steps are slower and whose
 * weights are noisier.
 */
final class Search {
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

  private final Question question;
  private final Request request;
  private final Batches batches;
  private final Budget budget;
  private final Map<Double, List<Double>> estimates = new HashMap<>();
  private final List<Tuning.Trial> trials = new ArrayList<>();
  private Optional<Tuning.Trial> ordinary = Optional.empty();
  private boolean triggered;

  Search(Question question, Request request, Batches batches, Budget budget) {
    this.question = question;
    this.request = request;
    this.batches = batches;
    this.budget = budget;
  }

  /** The best design that was found. If no pilot hit, only plain sampling can give a bound. */
  Design design(Survey plainPilot) {
    ordinary = tune(plainPilot, 0, question.event().hasBinaryGuide());
    triggered = isTriggered(ordinary.map(Tuning.Trial::estimate).orElse(0.0));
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
          .<Design>map(Tuning.Trial::design)
          .orElseGet(this::unstretched);
    } catch (UlamException failure) {
      if (!Stretch.mayHaveCaused(failure)) {
        throw failure;
      }
      return unstretched();
    }
  }

  /** How a design did, if it is one that was found here. */
  Optional<Tuning.Trial> trialOf(Design design) {
    return trials.stream().filter(trial -> design.equals(trial.design())).findFirst();
  }

  /** The best design that stretches nothing. */
  Design unstretched() {
    return ordinary.<Design>map(Tuning.Trial::design).orElse(Design.PLAIN);
  }

  private Optional<Tuning.Trial> tune(Survey plainPilot, double stretch, boolean broadly) {
    Tuning tuning = new Tuning(question, request, batches, plainPilot, stretch);
    long before = batches.steps();
    Optional<Tuning.Trial> found =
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
          Arrays.stream(batches.run(batches.next(roots, 1, stretch), Steering.NONE).byRoot())
              .filter(weight -> weight > 0 && weight < TRIGGERED_WEIGHT)
              .toArray();
      // Paths also hit for other reasons, after a stretched number that changed nothing.
      return light.length >= 3 * (1 + roots * estimate)
          && Tuning.matters(
              TRIGGER_SAFETY_FACTOR * Arrays.stream(light).sum() / roots, estimate, request);
    } catch (UlamException failure) {
      if (!Stretch.mayHaveCaused(failure)) {
        throw failure;
      }
      return false;
    }
  }

  private boolean missesJumps() {
    return triggered
        || ordinary
            .filter(trial -> Tuning.matters(trial.missed(), trial.estimate(), request))
            .isPresent();
  }

  /** Whether tuning saw evidence that a design's interval ends too low. */
  boolean contradicts(double high, Design design) {
    double mean =
        estimates.getOrDefault(design.stretch(), List.of()).stream()
            .mapToDouble(Double::doubleValue)
            .average()
            .orElse(0);
    return mean > CONTRADICTION * high || (design.stretch() == 0 && missesJumps());
  }
}
