package org.ulamdb.method.durability.levels;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.CancellationPoint;
import org.ulamdb.method.durability.paths.GuideValues;
import org.ulamdb.method.durability.paths.PathEvent;
import org.ulamdb.method.durability.paths.PathPopulation;
import org.ulamdb.method.durability.paths.PathSimulator;
import org.ulamdb.method.durability.paths.ResamplingPolicy;
import org.ulamdb.random.ReproducibleMath;
import org.ulamdb.vg.process.StochasticProcess;

/**
 * A pilot run that explores along one guide, and learns an importance function from its paths.
 *
 * <p>At each stage the paths are ranked, and spread over the orders of magnitude of the chance to
 * rank that high. So the front is pushed on until it hits, whatever the guide's scale or sign. The
 * chance of a hit is then fitted from the last stage back to the first, each time to what the next
 * stage's fit says of where the paths went (fitted value iteration).
 */
public final class GuidedPilot implements ResamplingPolicy, PathSimulator.Observer {
  /** The most numbers that are kept for fitting. */
  public static final int MAX_CELLS = 1 << 23;

  private static final int MAX_STAGES = 768;

  /** States that are this much rarer than a hit are not worth exploring. */
  private static final double IRRELEVANT = 1e-3;

  /** Keeps the weights from underflowing when nothing hits. */
  private static final double RAREST = 1e-280;

  /**
   * A path whose outcome was zero is taken to contribute this share of what the average path does.
   * So rare states keep a chance, and common ones get none that would outweigh the true one.
   */
  private static final double LEAST_OUTCOME_SHARE = 0.003;

  private static final double SLACK = 1.5;

  private final PathEvent.Guide guide;
  private final double[] scales;
  private final GuideValues guideValues;
  private final StateFeatures features;
  private final Setup setup;
  private final Deque<Stage> stages = new ArrayDeque<>();
  private long nextTime;
  private double allHits;

  /**
   * How to explore.
   *
   * @param probability an earlier estimate, or 0
   * @param earlier what an earlier pilot learnt, by which half of the paths are then ranked
   */
  record Setup(
      int paths,
      StageSchedule stages,
      boolean stretched,
      double probability,
      @Nullable ImportanceFunction earlier) {}

  /**
   * The paths at the start of a stage, before they are resampled.
   *
   * @param origins each path's position at the start of the stage before
   * @param copies how many paths went on from each
   * @param carried their weight
   * @param hits the weight of those that hit in this stage
   */
  private record Stage(
      int time,
      double[] guide,
      double[][] features,
      double[] weights,
      int[] origins,
      int[] copies,
      double[] carried,
      double[] hits) {}

  GuidedPilot(StochasticProcess process, PathEvent.Guide guide, double[] scales, Setup setup) {
    this.guide = guide;
    this.scales = scales;
    this.setup = setup;
    guideValues = new GuideValues(guide, scales);
    features = new StateFeatures(process);
  }

  /** The numbers that are kept of one path at one stage. */
  static int cellsPerPath(int features) {
    return features + 5;
  }

  @Override
  public void beforeStep(PathPopulation paths, double hitWeight) {
    if (paths.time() < nextTime) {
      return;
    }
    nextTime = setup.stages().after(paths.time());
    Stage stage = remember(paths);
    int size = paths.size();
    double cutoff = IRRELEVANT * Math.max(hitWeight, setup.probability() * setup.paths());
    double[] wanted = new double[size];
    ImportanceFunction earlier = features.count() > 1 ? setup.earlier() : null;
    double share = earlier == null ? setup.paths() : setup.paths() / 2.0;
    spread(stage.guide(), stage.weights(), cutoff, share, wanted);
    if (earlier != null) {
      double[] logs = new double[size];
      earlier.at(paths.time()).logs(stage.guide(), stage.features(), size, logs);
      spread(logs, stage.weights(), cutoff, share, wanted);
    }
    // The guide says nothing of the start, so no start is pruned.
    if (paths.time() > 0) {
      paths.resample(wanted, SLACK);
    }
    for (int i = 0; i < paths.size(); i++) {
      stage.copies()[paths.tags()[i]]++;
      stage.carried()[paths.tags()[i]] += paths.weights()[i];
    }
  }

  private Stage remember(PathPopulation paths) {
    int size = paths.size();
    Stage stage =
        new Stage(
            paths.time(),
            Arrays.copyOf(guideValues.of(paths), size),
            Arrays.stream(features.of(paths))
                .map(values -> Arrays.copyOf(values, size))
                .toArray(double[][]::new),
            Arrays.copyOf(paths.weights(), size),
            Arrays.copyOf(paths.tags(), size),
            new int[size],
            new double[size],
            new double[size]);
    Arrays.setAll(paths.tags(), i -> i);
    stages.addLast(stage);
    if (stages.size()
        > Math.min(MAX_STAGES, MAX_CELLS / setup.paths() / cellsPerPath(features.count()))) {
      stages.removeFirst();
    }
    return stage;
  }

  /**
   * Adds to the copies wanted of each path. If u is the share of the weight that ranks at least as
   * high, they are spread evenly over √(1 − ln u). That reaches any depth, and yet gives most paths
   * to the depths that are reached first, where an event that is not yet found most likely is.
   */
  private static void spread(
      double[] scores, double[] weights, double cutoff, double paths, double[] wanted) {
    RankOrder ranking = new RankOrder(scores, weights.length);
    // The best path stands for the depths beyond it too.
    double above = Math.max(cutoff, RAREST) + weights[ranking.index(weights.length - 1)] / 2;
    double total = above;
    for (double weight : weights) {
      total += weight;
    }
    double depthAbove = depth(above / total);
    double pathsPerDepth = paths / (depthAbove - 1);
    for (int last = weights.length - 1; last >= 0; ) {
      int first = ranking.firstTied(last);
      double tied = 0;
      for (int rank = first; rank <= last; rank++) {
        tied += weights[ranking.index(rank)];
      }
      above += tied;
      double depth = depth(above / total);
      for (; last >= first; last--) {
        int path = ranking.index(last);
        wanted[path] +=
            Math.max(RAREST, pathsPerDepth * (depthAbove - depth) * (weights[path] / tied));
      }
      depthAbove = depth;
    }
  }

  private static double depth(double share) {
    return Math.sqrt(1 - ReproducibleMath.log(Math.max(share, Double.MIN_NORMAL)));
  }

  @Override
  public void hit(PathPopulation paths, int position) {
    allHits += paths.weights()[position];
    stages.getLast().hits()[paths.tags()[position]] += paths.weights()[position];
  }

  /** Fits the importance function, once the batch has run. */
  ImportanceFunction learn() {
    NavigableMap<Integer, StageImportance> byTime = new TreeMap<>();
    double[] later = {};
    int[] origins = {};
    while (!stages.isEmpty()) {
      CancellationPoint.poll();
      Stage stage = stages.removeLast();
      int size = stage.weights().length;
      double[] expectedHits = stage.hits();
      for (int i = 0; i < origins.length; i++) {
        expectedHits[origins[i]] += later[i];
      }
      StageImportance chance = fit(stage, expectedHits);
      byTime.put(stage.time(), chance);
      later = new double[size];
      chance.logs(stage.guide(), stage.features(), size, later);
      ReproducibleMath.exp(later, expectedHits, size);
      for (int i = 0; i < size; i++) {
        later[i] *= stage.weights()[i];
      }
      origins = stage.origins();
    }
    return new ImportanceFunction(guide, scales, byTime);
  }

  /** Each copy is an observation, with its share of the weight and of the copies' expected hits. */
  private StageImportance fit(Stage stage, double[] expectedHits) {
    int[] copies = stage.copies();
    int[] samples = new int[Math.max(1, Arrays.stream(copies).sum())];
    int count = 0;
    for (int path = 0; path < copies.length; path++) {
      Arrays.fill(samples, count, count + copies[path], path);
      count += copies[path];
    }
    double[] weights = select(stage.weights(), samples);
    double[] outcomes = select(expectedHits, samples);
    double expected = IRRELEVANT * IRRELEVANT * allHits;
    for (int i = 0; i < count; i++) {
      double carried = stage.carried()[samples[i]];
      outcomes[i] /= carried;
      weights[i] = carried / copies[samples[i]];
      expected += weights[i] * outcomes[i];
    }
    for (int i = 0; i < samples.length; i++) {
      double least =
          Math.min(
              LEAST_OUTCOME_SHARE, LEAST_OUTCOME_SHARE * expected / samples.length / weights[i]);
      outcomes[i] = Math.max(outcomes[i], Math.max(least, RAREST));
    }
    return StageImportance.fit(
        select(stage.guide(), samples),
        Arrays.stream(stage.features())
            .map(values -> select(values, samples))
            .toArray(double[][]::new),
        weights,
        outcomes,
        setup.stretched());
  }

  private static double[] select(double[] values, int[] positions) {
    double[] selected = new double[positions.length];
    for (int i = 0; i < positions.length; i++) {
      selected[i] = values[positions[i]];
    }
    return selected;
  }
}
