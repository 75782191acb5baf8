package org.ulamdb.method.durability.levels;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ulamdb.method.durability.paths.BatchRunner;
import org.ulamdb.method.durability.paths.DurabilityOptions;
import org.ulamdb.method.durability.paths.DurabilityQuestion;
import org.ulamdb.method.durability.paths.HitAccumulator;
import org.ulamdb.method.durability.paths.PathEvent;
import org.ulamdb.method.durability.paths.PathSimulator;
import org.ulamdb.method.durability.paths.SplittingDesign;

/**
 * Tunes the importance function of a splitting design, in rounds of pilot runs. Each round runs a
 * pilot along each guide, and tries the design that results. Rounds grow for as long as they are
 * cheap beside what they may save. None of their paths enters the estimate, which the choice would
 * bias.
 */
public final class LevelTuner {
  private static final int MAX_ROUNDS = 5;
  private static final int LEAST_PATHS = 8;
  private static final int LEAST_STAGES = 64;

  /** Stages for each factor of e in the event's rarity, so that the chance moves little in one. */
  private static final int STAGES_PER_DEPTH = 6;

  /** A pilot is no wider than lets this many stages be kept. */
  private static final int KEPT_STAGES = 128;

  /** Another round is run if the estimate is expected to cost this many times the last pilots. */
  private static final double WORTH_A_ROUND = 64;

  /** A round that does not cut the cost to this share is the last. */
  private static final double STALLED = 0.7;

  /** The share of the error that may be missing from an estimate. */
  private static final double TOLERATED_BIAS = 0.2;

  /** No estimate is expected to take more than this many times the roots of its trial. */
  private static final double MAX_GROWTH = 1000;

  private static final int WIDEST_BATCH = 1 << 15;

  private static final double DEFAULT_RATIO = 2;

  private final DurabilityQuestion question;
  private final DurabilityOptions request;
  private final BatchRunner batches;
  private final PlainPilot plainPilot;
  private final double stretch;
  private final List<ImportanceFunction> ofCommonStarts;
  private final int features;
  private final List<Double> estimates = new ArrayList<>();
  private @Nullable Trial best;

  /**
   * A design, with the results of its trial run.
   *
   * @param cost the steps that the estimate is expected to take
   * @param tally its roots, from which the size of the estimate will be learnt
   * @param unreliable whether the trial rested on few paths
   * @param missed the probability that was found in jumps too rare for the estimate to meet
   */
  public record Trial(
      LearntLevels design,
      double estimate,
      double cost,
      HitAccumulator tally,
      boolean unreliable,
      double missed) {
    /**
     * Favours the later design, which was learnt from more paths. A poor design can look cheap by
     * missing a way to the event.
     */
    boolean replaces(Trial earlier) {
      return cost < 2 * earlier.cost || estimate > 2 * earlier.estimate;
    }
  }

  private record Explored(Optional<ImportanceFunction> importance, double estimate) {}

  /** Takes, last, two parts that all its designs have: see {@link LearntLevels}. */
  LevelTuner(
      DurabilityQuestion question,
      DurabilityOptions request,
      BatchRunner batches,
      PlainPilot plainPilot,
      double stretch,
      List<ImportanceFunction> ofCommonStarts) {
    this.ofCommonStarts = ofCommonStarts;
    this.question = question;
    this.request = request;
    this.batches = batches;
    this.plainPilot = plainPilot;
    this.stretch = stretch;
    features = new StateFeatures(question.event().process()).count();
  }

  /**
   * The best design that is found before some steps have been taken, if any pilot hits.
   *
   * @param further guides to explore beside the event's own. If none of them leads anywhere, all
   *     state columns are tried.
   */
  Optional<Trial> search(long stepsWithoutHit, long steps, List<PathEvent.Guide> further) {
    PathEvent event = question.event();
    long paths = (long) batches.width() * (1 + features / 4);
    List<PathEvent.Guide> guides =
        Stream.concat(event.guides().stream(), further.stream()).distinct().toList();
    List<PathEvent.Guide> all =
        Stream.concat(guides.stream(), StateFeatures.asGuides(question).stream())
            .distinct()
            .toList();
    LearntLevels latest = null;
    for (int round = 0; round < MAX_ROUNDS; round++) {
      long before = batches.steps();
      long left = (latest == null ? stepsWithoutHit : steps) - before;
      long affordable = batches.rootsFor(left, 2 * guides.size() + 3);
      if (affordable < (round == 0 ? LEAST_PATHS : Math.min(paths, widestPilot()) / 2)) {
        break;
      }
      int width = (int) Math.min(Math.min(paths, affordable), widestPilot());
      LearntLevels design = explore(guides, width, stages(round, latest), latest);
      if (design == null && round == 0 && guides.size() < all.size()) {
        guides = all;
      } else if (design == null) {
        paths *= 4;
        guides = latest == null ? event.guides() : guides;
      } else {
        latest = design;
        guides = guidesToKeep(design);
        if (tryOut(design, width, batches.steps() - before)) {
          break;
        }
        paths *= 2;
      }
    }
    return Optional.ofNullable(best);
  }

  private List<PathEvent.Guide> guidesToKeep(LearntLevels design) {
    return Stream.concat(
            question.event().guides().stream(),
            design.importanceFunctions().stream().map(ImportanceFunction::guide))
        .distinct()
        .toList();
  }

  /** The estimates of the pilots and the trials. Each is unbiased, though it may be very noisy. */
  List<Double> estimates() {
    return estimates;
  }

  private int widestPilot() {
    return GuidedPilot.MAX_CELLS
        / GuidedPilot.cellsPerPath(features)
        / Math.min(question.horizon() + 8, KEPT_STAGES);
  }

  private StageSchedule stages(int round, @Nullable LearntLevels latest) {
    double depth = latest == null ? 0 : -StrictMath.log(latest.probability());
    double count = Math.max(LEAST_STAGES * (1 + round), STAGES_PER_DEPTH * depth);
    // Stretched paths mostly come to nothing, and must be replaced while others are left.
    count = Math.max(count, 2 * stretch * question.horizon());
    return new StageSchedule(
        (int) Math.min(Math.ceil(question.horizon() / count), plainPilot.longestStage()));
  }

  /** Runs a pilot along each guide, and makes a design of those that hit. */
  private @Nullable LearntLevels explore(
      List<PathEvent.Guide> guides,
      int paths,
      StageSchedule stages,
      @Nullable LearntLevels latest) {
    List<PathSimulator.Batch> planned =
        guides.stream().map(guide -> batches.next(paths, 2, stretch)).toList();
    List<Explored> explored =
        batches.inParallel(
            guides.size(), i -> explore(guides.get(i), planned.get(i), stages, latest));
    explored.forEach(each -> estimates.add(each.estimate()));
    double probability = explored.stream().mapToDouble(Explored::estimate).max().orElseThrow();
    if (probability == 0) {
      return null;
    }
    List<ImportanceFunction> importanceFunctions =
        explored.stream().flatMap(each -> each.importance().stream()).toList();
    return new LearntLevels(
        question.event().process(),
        importanceFunctions,
        ofCommonStarts,
        stages,
        request.ratio().orElse(DEFAULT_RATIO),
        Math.min(probability, 1),
        Math.min(paths, WIDEST_BATCH),
        stretch);
  }

  private Explored explore(
      PathEvent.Guide guide,
      PathSimulator.Batch batch,
      StageSchedule stages,
      @Nullable LearntLevels latest) {
    Optional<LearntLevels> known = Optional.ofNullable(latest);
    GuidedPilot.Setup setup =
        new GuidedPilot.Setup(
            batch.roots(),
            stages,
            stretch > 0,
            known.map(LearntLevels::probability).orElse(0.0),
            known.stream()
                .flatMap(design -> design.importanceFunctions().stream())
                .filter(importance -> importance.guide().equals(guide))
                .findFirst()
                .orElse(null));
    GuidedPilot pilot =
        new GuidedPilot(question.event().process(), guide, plainPilot.scales(guide), setup);
    double estimate = batches.run(batch, pilot, pilot).hitWeight() / batch.roots();
    return new Explored(estimate > 0 ? Optional.of(pilot.learn()) : Optional.empty(), estimate);
  }

  /** Runs a design, keeps it if it is the best, and tells whether to search no further. */
  private boolean tryOut(LearntLevels design, int roots, long pilotSteps) {
    long before = batches.steps();
    JumpProbe probe =
        stretch > SplittingDesign.START_ONLY ? null : new JumpProbe(question, design, roots);
    PathSimulator.Batch batch = batches.next(roots, design.pathsPerRoot(), stretch);
    HitAccumulator tally = new HitAccumulator();
    tally.add(batches.run(batch, probe == null ? design.resampling() : probe).byRoot());
    estimates.add(tally.mean());
    double growth = tally.growthFor(request.error());
    double cost = growth * (batches.steps() - before);
    double missed = 0;
    if (probe != null) {
      batches.add(probe.steps());
      double errorOfSum = request.error() * tally.mean() * roots * Math.min(growth, MAX_GROWTH);
      missed = probe.expectedFromJumpsOver(errorOfSum) / roots;
    }
    Trial trial = new Trial(design, tally.mean(), cost, tally, tally.shortage() > 1, missed);
    Trial earlier = best;
    if (earlier == null || trial.replaces(earlier)) {
      best = trial;
    }
    if (matters(missed, trial.estimate(), request)) {
      best = trial;
      return true;
    }
    if (trial.unreliable()) {
      return cost < WORTH_A_ROUND / 4 * pilotSteps;
    }
    return cost < WORTH_A_ROUND * pilotSteps
        || (earlier != null && cost > STALLED * earlier.cost());
  }

  /**
   * Whether an estimate that lacks some probability is too low by a part of its error that matters.
   */
  static boolean matters(double missed, double estimate, DurabilityOptions request) {
    return missed > TOLERATED_BIAS * request.error() * estimate;
  }
}
