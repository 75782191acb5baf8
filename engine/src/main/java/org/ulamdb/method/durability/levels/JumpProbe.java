package org.ulamdb.method.durability.levels;

import java.util.ArrayList;
import java.util.List;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.method.durability.paths.DurabilityQuestion;
import org.ulamdb.method.durability.paths.HeavyTailedProposal;
import org.ulamdb.method.durability.paths.PathPopulation;
import org.ulamdb.method.durability.paths.ResamplingPolicy;
import org.ulamdb.process.PathFormula;
import org.ulamdb.random.ReproducibleMath;
import org.ulamdb.spi.UlamException;

/**
 * A diagnostic for rare jumps: single steps that matter to the probability, but are too rare for
 * splitting to meet them. An estimate that lacks them would be too low, and its error would not
 * show it.
 *
 * <p>Beside a batch, copies of its paths take one step with stretched random numbers. A jump is a
 * step after which a path's expected contribution exceeds the whole estimate's error.
 */
final class JumpProbe implements ResamplingPolicy {
  private static final int TIMES = 48;
  private static final int PATHS = 1024;

  /** The numbers that are stretched in a step. A rare claim of a rare size takes two. */
  private static final double STRETCH = 2;

  /** A root that adds less than this many times the probability is ordinary. */
  private static final double LEAST_JUMP = 20;

  private final DurabilityQuestion question;
  private final LearntLevels design;
  private final ResamplingPolicy resampling;
  private final LearntLevels.ImportanceEvaluator evaluator;
  private final PathPopulation copies;
  private final PathFormula condition;
  private final StageSchedule times;
  private final int paths;
  private final List<Jump> jumps = new ArrayList<>();
  private long nextTime;
  private long steps;

  /**
   * A step that was seen.
   *
   * @param size what it would add to its root's sum, were it drawn in the ordinary way
   * @param expected what such steps add to the batch's sum on average
   */
  private record Jump(double size, double expected) {}

  JumpProbe(DurabilityQuestion question, LearntLevels design, int roots) {
    this.question = question;
    this.design = design;
    resampling = design.resampling();
    evaluator = design.new ImportanceEvaluator();
    copies = new PathPopulation(question, true);
    condition = question.event().condition().get();
    times = new StageSchedule(question.horizon() / TIMES + 1);
    paths = Math.min(roots / 2, PATHS);
  }

  /** The steps that the copies took. They are at most as many as the batch's roots can take. */
  long steps() {
    return steps;
  }

  @Override
  public void beforeStep(PathPopulation batch, double hitWeight) {
    if (batch.time() >= nextTime) {
      nextTime = Math.min(times.after(batch.time()), question.horizon());
      try {
        probe(batch, nextTime - batch.time());
      } catch (UlamException failure) {
        if (!HeavyTailedProposal.mayHaveCaused(failure)) {
          throw failure;
        }
      }
    }
    resampling.beforeStep(batch, hitWeight);
  }

  /** Heavy paths get most of the copies, as it is their jumps that are too rare. */
  private void probe(PathPopulation batch, long stepsCovered) {
    double[] weights = batch.weights();
    double total = 0;
    for (int i = 0; i < batch.size(); i++) {
      total += Math.sqrt(weights[i]);
    }
    int[] chosen = new int[paths];
    double spacing = total / paths;
    double reached = Math.sqrt(weights[0]);
    for (int i = 0, path = 0; i < paths; i++) {
      while (reached < (i + 0.5) * spacing && path < batch.size() - 1) {
        reached += Math.sqrt(weights[++path]);
      }
      chosen[i] = path;
    }
    copies.copy(batch, chosen, STRETCH);
    steps += paths;
    copies.step();
    ColumnVector holds = copies.evaluate(condition)[0];
    boolean[] decided = new boolean[paths];
    boolean throughout = question.event().throughout();
    for (int i = paths - 1; i >= 0; i--) {
      decided[i] = (!holds.isNull(i) && holds.getLong(i) != 0) != throughout;
    }
    // A guide may fail where the condition has been decided, so those paths go first.
    for (int i = paths - 1; i >= 0; i--) {
      if (decided[i]) {
        note(weights[chosen[i]], throughout ? 0 : 1, copies.weights()[i] * spacing * stepsCovered);
        copies.remove(i);
      }
    }
    if (copies.size() > 0 && copies.time() < question.horizon()) {
      double[] logs = evaluator.logs(copies);
      for (int i = 0; i < copies.size(); i++) {
        double weight = weights[chosen[copies.tags()[i]]];
        note(weight, ReproducibleMath.exp(logs[i]), copies.weights()[i] * spacing * stepsCovered);
      }
    }
  }

  private void note(double weight, double chance, double rate) {
    if (weight * chance > design.probability() * LEAST_JUMP) {
      jumps.add(new Jump(weight * chance, Math.sqrt(weight) * chance * rate));
    }
  }

  /** What the steps that would each add more than some size add to the batch's sum on average. */
  double expectedFromJumpsOver(double size) {
    return jumps.stream().filter(jump -> jump.size() > size).mapToDouble(Jump::expected).sum();
  }
}
