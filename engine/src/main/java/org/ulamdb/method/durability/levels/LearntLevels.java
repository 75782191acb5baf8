package org.ulamdb.method.durability.levels;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.ulamdb.method.durability.paths.PathPopulation;
import org.ulamdb.method.durability.paths.ResamplingPolicy;
import org.ulamdb.method.durability.paths.SplittingDesign;
import org.ulamdb.random.ReproducibleMath;
import org.ulamdb.vg.process.StochasticProcess;

/**
 * Multilevel splitting and Russian roulette by a learnt importance function: the probability of a
 * hit, whose contours in state and time are the levels. A path's promise is its expected
 * contribution to the estimate, which is its weight times that probability.
 *
 * <p>Within a level, paths are wanted in proportion to their promise. Between levels they are
 * shared more evenly than that: a level that holds little of the promise may be the bottleneck
 * through which all of it has to pass, or be one whose chance was learnt too low. A few paths are
 * shared out by weight alone, which bounds the weights whatever was learnt.
 *
 * @param importanceFunctions an importance function for each guide. A state's probability is the
 *     greatest that they give it.
 * @param ofCommonStarts if only the start is stretched, those that ordinary pilots learnt. They
 *     serve for the roots that such pilots meet too, since one regression does poorly on both those
 *     and the rare ones.
 * @param probability the pilots' estimate
 * @param pilotWidth the paths that the pilots needed to get through, which a batch needs too
 */
public record LearntLevels(
    StochasticProcess process,
    List<ImportanceFunction> importanceFunctions,
    List<ImportanceFunction> ofCommonStarts,
    StageSchedule stages,
    double ratio,
    double probability,
    int pilotWidth,
    double stretch)
    implements SplittingDesign, Serializable {

  private static final double BY_WEIGHT = 0.02;

  /** A jump is as likely from any path, so the heavy ones need more of the steps. */
  private static final double BY_WEIGHT_FOR_JUMPS = 0.4;

  /**
   * A stretched start weighs next to nothing, so a share by weight would not save its paths from a
   * chance that was learnt wrongly. Each root gets this many further paths, shared by weight among
   * its own.
   */
  private static final double BY_ROOT = 0.3;

  /** A root of at least this weight has a start like those of ordinary pilots. */
  private static final double COMMON_START = 0.02;

  /**
   * Of the other paths, those that are shared among the levels by promise, and not by its cube
   * root.
   */
  private static final double BY_PROMISE = 0.4;

  /**
   * The factor by which weight that has already hit counts as promise, and so lowers the number of
   * paths that go on.
   */
  private static final double SETTLED = 0.25;

  /** A path of which this many copies are wanted has leapt over several levels. */
  private static final double LEAP = 16;

  /**
   * While paths leap, they are resampled this many times in a stage. One that leaps twice without a
   * split between would make a heavy hit.
   */
  private static final int RESAMPLINGS_AFTER_LEAP = 8;

  /** Less promise than this counts as none, as its reciprocal could overflow. */
  private static final double NOTHING = 1e-300;

  @Override
  public int pathsPerRoot() {
    return 2;
  }

  @Override
  public int width(int usual) {
    return Math.max(usual, pilotWidth);
  }

  @Override
  public int levels() {
    return (int) Math.max(1, -StrictMath.log(probability) / StrictMath.log(ratio));
  }

  @Override
  public ResamplingPolicy resampling() {
    return new Splitting();
  }

  private final class Splitting implements ResamplingPolicy {
    private final ImportanceEvaluator evaluator = new ImportanceEvaluator();
    private final double byWeight = stretch > START_ONLY ? BY_WEIGHT_FOR_JUMPS : BY_WEIGHT;
    private final double[] byLevel = new double[1 - (int) LogProbabilityCurve.LOG_OF_ZERO];
    private double[] scratch = {};
    private int[] levels = {};
    private long nextTime;
    private long stageEnd;
    private long stageLength;
    private long watchUntil;
    private int roots;

    @Override
    public void beforeStep(PathPopulation paths, double hitWeight) {
      if (paths.time() < nextTime) {
        return;
      }
      int size = paths.size();
      roots = paths.time() == 0 ? size : roots;
      double[] values = evaluator.logs(paths);
      if (levels.length < size) {
        levels = new int[2 * size];
        scratch = new double[2 * size];
      }
      for (int i = 0; i < size; i++) {
        levels[i] = (int) -values[i];
      }
      ReproducibleMath.exp(values, scratch, size);
      double[] weights = paths.weights();
      double weight = 0;
      Arrays.fill(byLevel, 0);
      for (int i = 0; i < size; i++) {
        weight += weights[i];
        values[i] *= weights[i];
        byLevel[levels[i]] += values[i];
      }
      findPathsPerPromise(SETTLED * hitWeight);
      double perWeight = byWeight * roots / weight;
      boolean leapt = false;
      for (int i = 0; i < size; i++) {
        values[i] = weights[i] * perWeight + values[i] * byLevel[levels[i]];
        leapt |= values[i] > LEAP;
      }
      for (int i = 0; stretch == START_ONLY && i < size; i++) {
        values[i] += BY_ROOT * weights[i] / paths.startWeights()[i];
      }
      paths.resample(values, ratio);
      scheduleResampling(paths.time(), leapt);
    }

    private void scheduleResampling(int time, boolean leapt) {
      if (time >= stageEnd) {
        stageEnd = stages.after(time);
        stageLength = stageEnd - time;
      }
      watchUntil = leapt ? stageEnd + stageLength : watchUntil;
      long soon = time + Math.max(1, stageLength / RESAMPLINGS_AFTER_LEAP);
      nextTime = time < watchUntil ? Math.min(soon, stageEnd) : stageEnd;
    }

    /** Turns each level's promise into the paths that a unit of promise gets there. */
    private void findPathsPerPromise(double settled) {
      double promise = settled;
      double tempered = StrictMath.cbrt(settled);
      for (int level = 0; level < byLevel.length; level++) {
        if (byLevel[level] > NOTHING) {
          promise += byLevel[level];
          byLevel[level] = StrictMath.cbrt(byLevel[level]);
          tempered += byLevel[level];
        } else {
          byLevel[level] = 0;
        }
      }
      for (int level = 0; level < byLevel.length; level++) {
        double root = byLevel[level];
        if (root > 0) {
          byLevel[level] =
              (1 - byWeight)
                  * roots
                  * (BY_PROMISE / promise + (1 - BY_PROMISE) / (tempered * root * root));
        }
      }
    }
  }

  /** Evaluates the importance function for paths. One thread uses it. */
  final class ImportanceEvaluator {
    private final StateFeatures features = new StateFeatures(process);
    private final GreatestImportance own = new GreatestImportance(importanceFunctions);
    private final GreatestImportance common = new GreatestImportance(ofCommonStarts);

    /**
     * The logarithm of each path's chance, in an array that is the caller's until the next call.
     */
    double[] logs(PathPopulation paths) {
      double[][] state = features.of(paths);
      double[] logs = own.logs(paths, state);
      if (!ofCommonStarts.isEmpty()) {
        double[] others = common.logs(paths, state);
        for (int i = 0; i < paths.size(); i++) {
          logs[i] = paths.startWeights()[i] < COMMON_START ? logs[i] : others[i];
        }
      }
      return logs;
    }
  }
}
