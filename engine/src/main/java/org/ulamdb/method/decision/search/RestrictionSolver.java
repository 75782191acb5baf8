package org.ulamdb.method.decision.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.ulamdb.method.decision.search.SearchProblem.Restriction;

/**
 * Moves a point to a nearby one that meets the restrictions, by Gauss-Newton steps of least norm.
 * So weights that must add up to 1 always do, and the model never runs on values that are ruled
 * out.
 */
final class RestrictionSolver {
  private static final int NEWTON_STEPS = 10;
  private static final double DIFFERENCE = 1e-6;

  /** An inequality is aimed at from this far inside, so that rounding cannot break it. */
  private static final double MARGIN = 1e-13;

  /** Within this share of its range from a bound, a coordinate is put on it. */
  private static final double ON_BOUND = 1e-9;

  private final List<SearchRange> ranges;
  private final List<Restriction> restrictions;

  RestrictionSolver(SearchProblem problem) {
    ranges = problem.ranges();
    restrictions = problem.restrictions();
  }

  double violation(double[] point) {
    return restrictions.stream().mapToDouble(each -> each.violation(point)).sum();
  }

  /** Moves whole numbers only if the others cannot do it. It may fail, and leave some violation. */
  void repair(double[] point) {
    solve(point, range -> !range.whole());
    if (ranges.stream().anyMatch(SearchRange::whole)) {
      solve(point, range -> true);
      for (int moves = 0;
          moves < 2 * point.length && violation(point) > 0 && stepByOne(point);
          moves++) {
        solve(point, range -> !range.whole());
      }
    }
  }

  private void solve(double[] point, Predicate<SearchRange> movable) {
    List<Integer> free = new ArrayList<>();
    for (int i = 0; i < point.length; i++) {
      if (movable.test(ranges.get(i)) && ranges.get(i).width() > 0) {
        free.add(i);
      }
    }
    Set<Restriction> active = new LinkedHashSet<>();
    for (int step = 0;
        step < NEWTON_STEPS + point.length && !free.isEmpty() && violation(point) > 0;
        step++) {
      restrictions.stream()
          .filter(each -> each.isEquality() || each.violation(point) > 0)
          .forEach(active::add);
      double[] before = point.clone();
      RealVector move = newtonStep(point, List.copyOf(active), free);
      List<Integer> blocked = new ArrayList<>();
      for (int j = 0; j < free.size(); j++) {
        int i = free.get(j);
        SearchRange range = ranges.get(i);
        double wanted = point[i] - move.getEntry(j) * range.width();
        double dust = range.whole() ? 0 : ON_BOUND * range.width();
        if (wanted < range.low() + dust || wanted > range.high() - dust) {
          point[i] = wanted < range.low() + dust ? range.low() : range.high();
          blocked.add(i);
        } else {
          point[i] = range.nearest(wanted);
        }
      }
      if (!free.removeAll(blocked) && Arrays.equals(before, point)) {
        return;
      }
    }
  }

  /** In units of each range's width. */
  private RealVector newtonStep(double[] point, List<Restriction> active, List<Integer> free) {
    double[][] slopes = new double[active.size()][free.size()];
    double[] excesses = new double[active.size()];
    for (int row = 0; row < excesses.length; row++) {
      Restriction restriction = active.get(row);
      double excess = restriction.excess().applyAsDouble(point);
      Arrays.setAll(slopes[row], j -> slope(restriction, point, excess, free.get(j)));
      double norm = new ArrayRealVector(slopes[row], false).getNorm();
      if (norm > 0 && Double.isFinite(norm)) {
        new ArrayRealVector(slopes[row], false).mapDivideToSelf(norm);
        excesses[row] = excess / norm + (restriction.isEquality() ? 0 : MARGIN);
      } else {
        Arrays.fill(slopes[row], 0);
      }
    }
    return new SingularValueDecomposition(MatrixUtils.createRealMatrix(slopes))
        .getSolver()
        .solve(new ArrayRealVector(excesses));
  }

  private double slope(Restriction restriction, double[] point, double excess, int i) {
    SearchRange range = ranges.get(i);
    double distance = range.whole() ? 1 : DIFFERENCE * range.width();
    double[] near = point.clone();
    near[i] += point[i] + distance <= range.high() ? distance : -distance;
    return (restriction.excess().applyAsDouble(near) - excess)
        / (near[i] - point[i])
        * range.width();
  }

  /** Makes the change of one whole number by 1 that lowers the violation most, if any does. */
  private boolean stepByOne(double[] point) {
    double[] best = point;
    for (int i = 0; i < point.length; i++) {
      for (int sign = -1; sign <= 1 && ranges.get(i).whole(); sign += 2) {
        double[] near = point.clone();
        near[i] = ranges.get(i).nearest(point[i] + sign);
        best = violation(near) < violation(best) ? near : best;
      }
    }
    boolean moved = !Arrays.equals(best, point);
    System.arraycopy(best, 0, point, 0, point.length);
    return moved;
  }
}
