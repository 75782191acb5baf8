package org.ulamdb.method.durability.levels;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ulamdb.bundle.BoxedValues;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.method.durability.paths.BatchRunner;
import org.ulamdb.method.durability.paths.DurabilityOptions;
import org.ulamdb.method.durability.paths.DurabilityQuestion;
import org.ulamdb.method.durability.paths.HeavyTailedProposal;
import org.ulamdb.method.durability.paths.MoveTriggers;
import org.ulamdb.method.durability.paths.PathEvent;
import org.ulamdb.method.durability.paths.PathPopulation;
import org.ulamdb.method.durability.paths.ResamplingPolicy;
import org.ulamdb.method.durability.paths.SimulationBudget;
import org.ulamdb.method.durability.paths.SplittingDesign;
import org.ulamdb.spi.UlamException;

/**
 * Chooses the design for a rare event: splitting alone if that serves, and otherwise splitting with
 * importance sampling of the random numbers ({@link HeavyTailedProposal}). That is for those of the
 * start, if it draws, and only if need be for those of the steps, which it makes slower and whose
 * weights it makes noisier.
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

  /** The best design that does not stretch the steps. */
  private Optional<LevelTuner.Trial> calm = Optional.empty();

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
    List<PathEvent.Guide> columns = StateFeatures.asGuides(question);
    boolean blind = question.event().hasBinaryGuide();
    ordinary = tune(plainPilot, 0, blind ? columns : List.of());
    MoveTriggers triggers = MoveTriggerSearch.run(question);
    batches.sampleToo(triggers);
    Optional<LevelTuner.Trial> early =
        unlessInvalid(() -> stretchingStart(plainPilot, blind ? columns : List.of()));
    // Ordinary paths say nothing of the starts that they have not met, however well they seem to
    // do.
    calm = early.isPresent() ? early : ordinary;
    double estimate = calm.map(LevelTuner.Trial::estimate).orElse(0.0);
    MoveTriggers unmet =
        early.isPresent() ? new MoveTriggers(List.of(), triggers.step()) : triggers;
    triggered =
        LevelTuner.matters(unmet.expectedCount(question.horizon()), estimate, request)
            || unlessInvalid(() -> Optional.of(isTriggered(estimate, early.isPresent())))
                .orElse(false);
    boolean serves = calm.isPresent() && !missesJumps();
    if (serves && (!calm.get().unreliable() || calm.get().cost() < CHEAP)) {
      return calm.get().design();
    }
    double stretch =
        Math.max(
            LEAST_STRETCH, Math.min(STRETCHED_PER_PATH / question.horizon(), GREATEST_STRETCH));
    return unlessInvalid(
            () ->
                tune(
                    plainPilot,
                    stretch,
                    blind || triggered || early.isPresent() ? columns : List.of()))
        .filter(trial -> !serves || trial.replaces(calm.orElseThrow()))
        .or(() -> calm)
        .<SplittingDesign>map(LevelTuner.Trial::design)
        .orElse(SplittingDesign.PLAIN);
  }

  /** Nothing, if a stretched number leads to a value that the process refuses. */
  private static <T> Optional<T> unlessInvalid(Supplier<Optional<T>> work) {
    try {
      return work.get();
    } catch (UlamException failure) {
      if (!HeavyTailedProposal.mayHaveCaused(failure)) {
        throw failure;
      }
      return Optional.empty();
    }
  }

  /**
   * A design for a start that is random. No split can make a start rarer than its root was, so its
   * numbers are stretched. A rare start weighs little and has not yet come near the event, so
   * pilots also follow the columns that it sets.
   */
  private Optional<LevelTuner.Trial> stretchingStart(
      PlainPilot plainPilot, List<PathEvent.Guide> further) {
    PathPopulation starts = new PathPopulation(question, true);
    starts.start(batches.aside(batches.width(), SplittingDesign.START_ONLY));
    List<PathEvent.Guide> drawn =
        StateFeatures.asGuides(question, column -> differs(starts.state()[column], starts.size()));
    return drawn.isEmpty()
        ? Optional.empty()
        : tune(
            plainPilot,
            SplittingDesign.START_ONLY,
            Stream.concat(drawn.stream(), further.stream()).toList());
  }

  private static boolean differs(ColumnVector values, int count) {
    return IntStream.range(1, count)
        .anyMatch(i -> !Objects.equals(BoxedValues.get(values, 0), BoxedValues.get(values, i)));
  }

  /** How a design did, if it is one that was found here. */
  public Optional<LevelTuner.Trial> trialOf(SplittingDesign design) {
    return trials.stream().filter(trial -> design.equals(trial.design())).findFirst();
  }

  /** The best design that stretches nothing. */
  public SplittingDesign unstretched() {
    return ordinary.<SplittingDesign>map(LevelTuner.Trial::design).orElse(SplittingDesign.PLAIN);
  }

  private Optional<LevelTuner.Trial> tune(
      PlainPilot plainPilot, double stretch, List<PathEvent.Guide> further) {
    List<ImportanceFunction> ofCommonStarts =
        ordinary
            .filter(trial -> stretch == SplittingDesign.START_ONLY)
            .map(trial -> trial.design().importanceFunctions())
            .orElse(List.of());
    LevelTuner tuning =
        new LevelTuner(question, request, batches, plainPilot, stretch, ofCommonStarts);
    long before = batches.steps();
    Optional<LevelTuner.Trial> found =
        tuning.search(
            before + (long) (TUNING_SHARE * budget.stepsWithoutHit()),
            before + (long) (TUNING_SHARE * budget.stretchedSteps()),
            further);
    found.ifPresent(trials::add);
    estimates.put(stretch, tuning.estimates());
    return found;
  }

  /**
   * Whether one rare draw can set a path on its way to a hit, as a switch to a crisis does. No
   * pilot has seen such a state, so nothing learnt would tell. Here plain paths run with a few
   * stretched numbers each, and the hits that owe to one are counted.
   *
   * @param afterStart whether to leave out the paths whose start has read such a number
   */
  private boolean isTriggered(double estimate, boolean afterStart) {
    long affordable = batches.rootsFor((long) (TUNING_SHARE * budget.splitSteps()) / 2, 1);
    int roots = (int) Math.min(batches.width() / 2, affordable);
    double stretch = Math.min(TRIGGERS_PER_PATH / question.horizon(), GREATEST_STRETCH);
    ResamplingPolicy policy = afterStart ? DesignSearch::dropRareStarts : ResamplingPolicy.NONE;
    double[] light =
        Arrays.stream(batches.run(batches.next(roots, 1, stretch), policy).byRoot())
            .filter(weight -> weight > 0 && weight < TRIGGERED_WEIGHT)
            .toArray();
    // Paths also hit for other reasons, after a stretched number that changed nothing.
    return light.length >= 3 * (1 + roots * estimate)
        && LevelTuner.matters(
            TRIGGER_SAFETY_FACTOR * Arrays.stream(light).sum() / roots, estimate, request);
  }

  private static void dropRareStarts(PathPopulation paths, double hitWeight) {
    for (int i = paths.time() == 0 ? paths.size() - 1 : -1; i >= 0; i--) {
      if (paths.weights()[i] < 1) {
        paths.remove(i);
      }
    }
  }

  private boolean missesJumps() {
    return triggered
        || calm.filter(trial -> LevelTuner.matters(trial.missed(), trial.estimate(), request))
            .isPresent();
  }

  /** Whether tuning saw evidence that a design's interval ends too low. */
  public boolean contradicts(double high, SplittingDesign design) {
    double mean =
        estimates.getOrDefault(design.stretch(), List.of()).stream()
            .mapToDouble(Double::doubleValue)
            .average()
            .orElse(0);
    return mean > CONTRADICTION * high
        || (design.stretch() <= SplittingDesign.START_ONLY && missesJumps());
  }
}
