package org.ulamdb.method.expectation.exact;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ulamdb.lineage.event.LogScaledNumber;
import org.ulamdb.vg.distribution.Distribution;
import org.ulamdb.vg.distribution.TailSide;

/**
 * The mean of a function over a continuous distribution, by adaptive Clenshaw-Curtis quadrature.
 *
 * <p>Each half of the distribution is integrated over its depth t, which is minus the log of the
 * tail's probability, with the weight e^−t. So scale, poles of the density and heavy tails do not
 * matter, and a function that lives far out is found. The rule includes each panel's ends, so that
 * no jump can hide beside one.
 */
final class ClenshawCurtisQuadrature {
  /** For the difference from the rule of half the order, which far overstates a smooth error. */
  private static final double TOLERANCE = 1e-9;

  private static final double NEGLIGIBLE = 1e-12;
  private static final double[] FIRST_DEPTHS = {StrictMath.log(2), 3, 10, 32};
  private static final double PROBE_DEPTH = 300;
  private static final double LAST_DEPTH = 4000;

  /** Its fifth power is still a DOUBLE. */
  private static final double FARTHEST = 1e60;

  private static final int MOST_PANELS = 400;
  private static final int ORDER = 32;
  private static final double[] NODES =
      IntStream.rangeClosed(0, ORDER)
          .mapToDouble(i -> (1 - StrictMath.cos(Math.PI * i / ORDER)) / 2)
          .toArray();
  private static final double[] FINE = weights(ORDER);
  private static final double[] COARSE = weights(ORDER / 2);

  /** The values that a function is asked for at least. */
  static final int FEWEST_NODES = 2 * (FIRST_DEPTHS.length - 1) * (ORDER + 1);

  private final Distribution law;
  private final Integrand integrand;
  private final double[] cuts;
  private final Supplier<NoFormulaException> failure;
  private final Map<TailSide, EndpointExpansion.Remainder> known;
  private final List<Panel> panels = new ArrayList<>();

  /**
   * A stretch of depths on one side.
   *
   * @param size the integral of the absolute value
   * @param last the function's absolute value at the far end
   */
  private record Panel(
      TailSide side,
      double from,
      double to,
      LogScaledNumber value,
      LogScaledNumber size,
      LogScaledNumber error,
      LogScaledNumber last) {}

  /** Takes values near which the function may change quickly, and the far parts that are known. */
  ClenshawCurtisQuadrature(
      Distribution law,
      Integrand integrand,
      double[] cuts,
      Map<TailSide, EndpointExpansion.Remainder> known,
      Supplier<NoFormulaException> failure) {
    this.known = known;
    this.law = law;
    this.integrand = integrand;
    this.cuts = cuts;
    this.failure = failure;
  }

  /** On the unit interval, by the formula in Waldvogel (2006). */
  private static double[] weights(int order) {
    double[] weights = new double[order + 1];
    for (int k = 0; k <= order; k++) {
      double sum = 1;
      for (int j = 1; j <= order / 2; j++) {
        sum -=
            (2 * j == order ? 1.0 : 2.0)
                / (4 * j * j - 1)
                * StrictMath.cos(2 * Math.PI * j * k / order);
      }
      weights[k] = sum / order / (k == 0 || k == order ? 2 : 1);
    }
    return weights;
  }

  LogScaledNumber integrate() {
    List<Panel> outermost = new ArrayList<>();
    LogScaledNumber divergence = LogScaledNumber.ZERO;
    for (TailSide side : TailSide.values()) {
      EndpointExpansion.Remainder far = known.get(side);
      if (far == null) {
        for (int i = 1; i < FIRST_DEPTHS.length; i++) {
          cover(side, FIRST_DEPTHS[i - 1], FIRST_DEPTHS[i]);
        }
        outermost.add(panels.get(panels.size() - 1));
      } else {
        cover(side, FIRST_DEPTHS[0], far.depth());
        LogScaledNumber value = far.value();
        panels.add(
            new Panel(
                side,
                far.depth(),
                Double.POSITIVE_INFINITY,
                value,
                value.abs(),
                LogScaledNumber.ZERO,
                LogScaledNumber.ZERO));
      }
    }
    if (!total(Panel::value).isFinite()) {
      return total(Panel::value);
    }
    for (Panel last : outermost) {
      divergence = divergence.plus(probe(last));
    }
    if (!divergence.isZero()) {
      return divergence;
    }
    extend(outermost);
    refine();
    return total(Panel::value);
  }

  /** Looks far out. It gives an infinite amount if the function outgrows the weight, else zero. */
  private LogScaledNumber probe(Panel last) {
    double x = at(last.side(), PROBE_DEPTH);
    LogScaledNumber value = integrand.at(new double[] {x})[0];
    LogScaledNumber far =
        value
            .abs()
            .times(LogScaledNumber.ofLog(Math.max(-PROBE_DEPTH, law.logTail(x, last.side()))));
    if (!matters(value.abs(), far)) {
      return LogScaledNumber.ZERO;
    }
    LogScaledNumber near = last.last().times(LogScaledNumber.ofLog(-last.to()));
    if (!near.isZero() && far.over(near) > 0.999 && value.abs().over(last.last()) > 10) {
      return LogScaledNumber.of(value.value() * Double.POSITIVE_INFINITY);
    }
    if (law.logTail(x, last.side()) > 1 - PROBE_DEPTH || !far.isFinite()) {
      // The doubles end before the integral does.
      throw failure.get();
    }
    return LogScaledNumber.ZERO;
  }

  /** Whether a far value is unusually large, and counts for something with its tail's weight. */
  private boolean matters(LogScaledNumber value, LogScaledNumber weighted) {
    LogScaledNumber size = total(Panel::size);
    return !(value.toDouble() <= 1 || value.over(size) < 1e3 || weighted.over(size) < NEGLIGIBLE);
  }

  /** Goes outward on both sides in turn. The function is taken to be able to reach 1. */
  private void extend(List<Panel> outermost) {
    Deque<Panel> open = new ArrayDeque<>(outermost);
    while (!open.isEmpty()) {
      Panel last = open.removeFirst();
      double reached = law.logTail(at(last.side(), last.to()), last.side());
      if (reached > 1 - last.to()
          && matters(last.last(), last.last().times(LogScaledNumber.ofLog(reached)))) {
        // The doubles end before the integral does.
        throw failure.get();
      }
      LogScaledNumber rest =
          last.last().plus(LogScaledNumber.ONE).times(LogScaledNumber.ofLog(-last.to()));
      if (!(rest.over(total(Panel::size)) < NEGLIGIBLE)) {
        if (last.to() > LAST_DEPTH) {
          throw failure.get();
        }
        cover(last.side(), last.to(), 2 * last.to());
        open.addLast(panels.get(panels.size() - 1));
      }
    }
  }

  private void refine() {
    while (!(total(Panel::error).over(total(Panel::size)) < TOLERANCE)) {
      Panel worst = panels.get(0);
      for (Panel panel : panels) {
        worst = panel.error().over(worst.error()) > 1 ? panel : worst;
      }
      if (panels.size() > MOST_PANELS || !worst.error().isFinite()) {
        throw failure.get();
      }
      panels.remove(worst);
      double middle = (worst.from() + worst.to()) / 2;
      add(worst.side(), worst.from(), middle);
      add(worst.side(), middle, worst.to());
    }
  }

  private LogScaledNumber total(Function<Panel, LogScaledNumber> part) {
    LogScaledNumber total = LogScaledNumber.ZERO;
    for (Panel panel : panels) {
      total = total.plus(part.apply(panel));
    }
    return total;
  }

  private void cover(TailSide side, double from, double to) {
    double start = from;
    for (double depth :
        Arrays.stream(cuts).map(cut -> -law.logTail(cut, side)).sorted().toArray()) {
      if (depth > start && depth < to) {
        add(side, start, depth);
        start = depth;
      }
    }
    add(side, start, to);
  }

  private void add(TailSide side, double from, double to) {
    double[] values = new double[ORDER + 1];
    Arrays.setAll(values, i -> at(side, from + (to - from) * NODES[i]));
    LogScaledNumber[] heights = integrand.at(values);
    LogScaledNumber fine = LogScaledNumber.ZERO;
    LogScaledNumber coarse = LogScaledNumber.ZERO;
    LogScaledNumber size = LogScaledNumber.ZERO;
    for (int i = 0; i <= ORDER; i++) {
      LogScaledNumber weighted =
          heights[i].times(LogScaledNumber.ofLog(-from - (to - from) * NODES[i])).times(to - from);
      fine = fine.plus(weighted.times(FINE[i]));
      size = size.plus(weighted.abs().times(FINE[i]));
      coarse = i % 2 == 0 ? coarse.plus(weighted.times(COARSE[i / 2])) : coarse;
    }
    panels.add(
        new Panel(
            side, from, to, fine, size, fine.plus(coarse.times(-1)).abs(), heights[ORDER].abs()));
  }

  /** The value at a depth, kept off the ends, at which a function need not be defined. */
  private double at(TailSide side, double depth) {
    double x = law.inverseLogTail(-depth, side);
    if (known.containsKey(side)) {
      return x;
    }
    double low = Math.max(Math.nextUp(law.minimum()), -FARTHEST);
    double high = Math.min(Math.nextDown(law.maximum()), FARTHEST);
    if (Math.abs(x) > FARTHEST && depth <= FIRST_DEPTHS[1]) {
      throw failure.get();
    }
    return Math.max(low, Math.min(high, x));
  }
}
