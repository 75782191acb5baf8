package org.ulamdb.vg.likelihood;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.PointValuePair;
import org.apache.commons.math3.optim.SimpleValueChecker;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.ulamdb.vg.likelihood.LocalQuadratic.Inverse;
import org.ulamdb.vg.likelihood.SearchSpace.Smoothness;

/**
 * Climbs a log-likelihood from the first guess. Newton's method takes a fifth of the evaluations
 * that Nelder and Mead's simplex does, and ends with the information that standard errors need. The
 * simplex takes over where the likelihood is not smooth, or Newton's method gets stuck.
 */
final class LikelihoodSearch {
  private static final int NEWTON_STEPS = 60;
  private static final int SIMPLEX_STEPS = 500;

  /**
   * The step of a difference quotient, as a share of the standard error that one value would give.
   */
  private static final double DIFFERENCE = 2e-4;

  /** But it is at most this share of the actual standard error. */
  private static final double LONGEST_DIFFERENCE = 0.01;

  private static final double LONGEST_MOVE = 2;

  /** A gain of log-likelihood that is too small to check against rounding error. */
  private static final double SMALL_GAIN = 1e-7;

  /** One that is no more than the error of the differences, so that a closed form stays exact. */
  private static final double NO_GAIN = 1e-10;

  private final LogLikelihood likelihood;
  private final SearchSpace space;
  private final double difference;
  private double[] point;
  private double value;
  private @Nullable Inverse covariance;

  /**
   * Where a search has ended.
   *
   * @param covariance of the coordinates, if Newton's method has converged
   */
  record Summit(double[] point, double value, @Nullable Inverse covariance) {}

  private LikelihoodSearch(LogLikelihood likelihood) {
    this.likelihood = likelihood;
    space = likelihood.space();
    difference = Math.min(LONGEST_DIFFERENCE, DIFFERENCE * Math.sqrt(likelihood.data().size()));
    point = space.clamp(new double[space.dimension()]);
    value = likelihood.at(point);
  }

  static Summit maximize(LogLikelihood likelihood) {
    LikelihoodSearch search = new LikelihoodSearch(likelihood);
    if (search.value != LogLikelihood.IMPOSSIBLE) {
      search.run();
    }
    return new Summit(search.point, search.value, search.covariance);
  }

  private void run() {
    boolean smooth = space.smoothness() == Smoothness.SMOOTH;
    Observations data = likelihood.data();
    if (space.solved() && !data.isCensored() && !data.isTruncated()) {
      tryEdges();
      if (smooth) {
        newton();
      }
      return;
    }
    if (smooth && newton()) {
      return;
    }
    // A simplex can collapse short of the top, so it starts again for as long as that helps.
    for (int round = 0; round < 4; round++) {
      double before = value;
      if (space.smoothness() == Smoothness.STEPPED) {
        scanSteps();
      }
      simplex();
      tryEdges();
      if ((smooth && newton()) || value < before + 1e-3) {
        return;
      }
    }
  }

  /** Tells whether it has converged. */
  private boolean newton() {
    double[] steps = new double[point.length];
    Arrays.fill(steps, difference / Math.sqrt(likelihood.data().size()));
    for (int i = 0; i < NEWTON_STEPS; i++) {
      double[] free = steps.clone();
      Arrays.setAll(free, axis -> isHeld(axis, steps[axis]) ? 0 : steps[axis]);
      LocalQuadratic local = LocalQuadratic.at(likelihood, point, value, free).orElse(null);
      if (local == null) {
        MathArrays.scaleInPlace(0.1, steps);
        continue;
      }
      Inverse inverse = Inverse.of(local.information());
      double[] move = inverse.matrix().operate(local.gradient());
      double gain = MathArrays.linearCombination(move, local.gradient()) / 2;
      boolean stepsFit = adapt(steps, free, local);
      if (gain < SMALL_GAIN && stepsFit) {
        if (!tryEdges()) {
          if (gain > NO_GAIN) {
            moveIfAbove(MathArrays.ebeAdd(point, move), value - SMALL_GAIN);
          }
          covariance = inverse;
          return inverse.definite();
        }
      } else if (!lineSearch(move, gain) && stepsFit) {
        return false;
      }
    }
    return false;
  }

  /** An axis stays at an edge, and at any other end from which the way back leads down. */
  private boolean isHeld(int axis, double step) {
    SearchAxis.End end = space.axes().get(axis).endAt(point[axis]);
    if (end == null || end instanceof SearchAxis.Edge) {
      return end != null;
    }
    double inward = end.equals(space.axes().get(axis).low()) ? step : -step;
    return likelihood.at(LocalQuadratic.moved(point, axis, inward)) <= value + SMALL_GAIN;
  }

  /**
   * Fits the steps of the differences to the curvature, and tells whether none was far too long.
   */
  private boolean adapt(double[] steps, double[] used, LocalQuadratic local) {
    boolean fit = true;
    for (int i = 0; i < steps.length; i++) {
      steps[i] = difference / Math.sqrt(Math.max(1, Math.abs(local.information()[i][i])));
      fit &= used[i] < 5 * steps[i];
    }
    return fit;
  }

  private boolean lineSearch(double[] move, double expectedGain) {
    double[] from = point;
    double before = value;
    double longest = Arrays.stream(move).map(Math::abs).max().orElseThrow();
    double length = Math.min(1, LONGEST_MOVE / longest);
    for (int i = 0;
        !moveIfAbove(MathArrays.ebeAdd(from, MathArrays.scale(length, move)), before);
        i++) {
      if (i == 20) {
        return false;
      }
      length /= 3;
    }
    // On the way to a limit the likelihood flattens out, and Newton's steps are too short.
    if (value - before > 1.1 * expectedGain) {
      moveIfAbove(MathArrays.ebeAdd(from, MathArrays.scale(3 * length, move)), value);
    }
    return true;
  }

  private void simplex() {
    PointValuePair best =
        new SimplexOptimizer(new SimpleValueChecker(0, SMALL_GAIN, SIMPLEX_STEPS))
            .optimize(
                MaxEval.unlimited(),
                new ObjectiveFunction(each -> likelihood.at(space.clamp(each))),
                GoalType.MAXIMIZE,
                new InitialGuess(point),
                new NelderMeadSimplex(point.length, 0.5));
    moveIfAbove(best.getPoint(), value + NO_GAIN);
  }

  /** A simplex sees no slope on a step, so each axis is first tried at even distances. */
  private void scanSteps() {
    for (int axis = 0; axis < point.length; axis++) {
      double[] there = point.clone();
      for (int i = -64; i <= 256; i++) {
        there[axis] = i / 16.0;
        moveIfAbove(there, value + NO_GAIN);
      }
    }
  }

  /** Moves to each edge that is no lower, and tells whether there was one. */
  private boolean tryEdges() {
    boolean moved = false;
    for (int i = 0; i < point.length; i++) {
      SearchAxis axis = space.axes().get(i);
      for (SearchAxis.End end : List.of(axis.low(), axis.high())) {
        if (end instanceof SearchAxis.Edge && axis.endAt(point[i]) == null) {
          double[] there = point.clone();
          there[i] = end.at();
          moved |= moveIfAbove(there, value - SMALL_GAIN);
        }
      }
    }
    return moved;
  }

  private boolean moveIfAbove(double[] target, double level) {
    double[] inside = space.clamp(target);
    double there = likelihood.at(inside);
    if (there > level) {
      point = inside;
      value = there;
      covariance = null;
    }
    return there > level;
  }
}
