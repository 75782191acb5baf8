package org.ulamdb.vg.distribution;

import java.util.ArrayList;
import java.util.List;

/**
 * A rate of growth as t goes to infinity: t, one of its iterated logarithms, or the exponential of
 * a sum of multiples of growing rates. So t³ is exp(3 ln t), and 1 is the exponential of no terms.
 * Rates are ordered by how fast they grow.
 */
final class Monomial implements Comparable<Monomial> {
  static final Monomial ONE = new Monomial(-1, List.of());

  /** Coefficients that cancel to this share of their size differ only by rounding. */
  private static final double ROUNDING = 1e-13;

  /** A multiple of a monomial. Lists of these have the fastest first. */
  record Multiple(double coefficient, Monomial monomial) {}

  /** How often the logarithm of t is taken, or -1 for an exponential. */
  private final int level;

  private final List<Multiple> exponent;

  private Monomial(int level, List<Multiple> exponent) {
    this.level = level;
    this.exponent = exponent;
  }

  /** t at level 0, ln t at level 1, and so on. */
  static Monomial iteratedLog(int level) {
    return new Monomial(level, List.of());
  }

  static Monomial exp(List<Multiple> growing) {
    boolean undoesLog =
        growing.size() == 1 && growing.get(0).coefficient == 1 && growing.get(0).monomial.level > 0;
    return undoesLog ? iteratedLog(growing.get(0).monomial.level - 1) : new Monomial(-1, growing);
  }

  List<Multiple> log() {
    return level < 0 ? exponent : List.of(new Multiple(1, iteratedLog(level + 1)));
  }

  Monomial times(Monomial other) {
    return exp(sum(log(), 1, other.log()));
  }

  Monomial power(double power) {
    return exp(sum(List.of(), power, log()));
  }

  /** 1 if it grows without bound, 0 if it is constant and -1 if it vanishes. */
  int trend() {
    return level >= 0 ? 1 : exponent.isEmpty() ? 0 : (int) Math.signum(exponent.get(0).coefficient);
  }

  @Override
  public int compareTo(Monomial other) {
    if (level >= 0 && other.level >= 0) {
      return Integer.compare(other.level, level);
    }
    if (trend() != other.trend() || trend() == 0) {
      return Integer.compare(trend(), other.trend());
    }
    List<Multiple> logRatio = sum(log(), -1, other.log());
    return logRatio.isEmpty() ? 0 : (int) Math.signum(logRatio.get(0).coefficient);
  }

  /** Its value where ln t is given. */
  double at(double logT) {
    return switch (level) {
      case -1 -> StrictMath.exp(valueOf(exponent, logT));
      case 0 -> StrictMath.exp(logT);
      case 1 -> logT;
      default -> StrictMath.log(iteratedLog(level - 1).at(logT));
    };
  }

  static double valueOf(List<Multiple> terms, double logT) {
    double value = 0;
    for (Multiple term : terms) {
      // The first term outgrows the rest, also where several are beyond the doubles.
      value += Double.isInfinite(value) ? 0 : term.coefficient * term.monomial.at(logT);
    }
    return value;
  }

  /** The terms of first + factor × second. */
  static List<Multiple> sum(List<Multiple> first, double factor, List<Multiple> second) {
    List<Multiple> sum = new ArrayList<>(first.size() + second.size());
    int next = 0;
    for (Multiple term : second) {
      double coefficient = factor * term.coefficient;
      while (next < first.size()) {
        int order = first.get(next).monomial.compareTo(term.monomial);
        if (order < 0) {
          break;
        }
        Multiple passed = first.get(next++);
        if (order > 0) {
          sum.add(passed);
        } else {
          double both = coefficient + passed.coefficient;
          coefficient = Math.abs(both) < ROUNDING * Math.abs(coefficient) ? 0 : both;
          break;
        }
      }
      if (!Double.isFinite(coefficient)) {
        throw new ArithmeticException("a coefficient is too large");
      }
      if (coefficient != 0) {
        sum.add(new Multiple(coefficient, term.monomial));
      }
    }
    sum.addAll(first.subList(next, first.size()));
    return sum;
  }
}
