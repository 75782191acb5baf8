package org.ulamdb.vg.distribution;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.ulamdb.vg.distribution.Monomial.Multiple;

/**
 * The asymptotic expansion of a function as t goes to infinity: a few terms in powers, logarithms
 * and exponentials of t, and the order of what is left out.
 *
 * <p>An operation throws {@link ArithmeticException} if the known terms do not decide its result. A
 * term of the same order as the error stands for an unknown multiple of that order, with its sign.
 */
public final class Transseries {

  /** Some function that stays bounded. */
  public static final Transseries BOUNDED = new Transseries(List.of(), Monomial.ONE, 1);

  /** The iterated logarithms that decide whether an integral converges. */
  private static final int LEVELS = 4;

  private final List<Multiple> terms;
  private final @Nullable Monomial error;

  /** The most terms that are kept. A result keeps as many as the longer of its operands. */
  private final int length;

  private Transseries(List<Multiple> all, @Nullable Monomial bound, int length) {
    this.length = length;
    error = all.size() > length ? larger(bound, all.get(length).monomial()) : bound;
    int kept = Math.min(all.size(), length);
    while (error != null && kept > 0 && all.get(kept - 1).monomial().compareTo(error) < 0) {
      kept--;
    }
    terms = all.subList(0, kept);
  }

  /** The variable t itself, whose functions are expanded to some number of terms. */
  public static Transseries variable(int length) {
    return new Transseries(List.of(new Multiple(1, Monomial.iteratedLog(0))), null, length);
  }

  public static Transseries of(double constant) {
    return of(constant, Monomial.ONE);
  }

  private static Transseries of(double coefficient, Monomial monomial) {
    return new Transseries(
        Monomial.sum(List.of(), coefficient, List.of(new Multiple(1, monomial))), null, 1);
  }

  private static @Nullable Monomial larger(@Nullable Monomial first, @Nullable Monomial second) {
    return first == null || (second != null && second.compareTo(first) > 0) ? second : first;
  }

  private Multiple leading() {
    if (terms.isEmpty()) {
      throw new ArithmeticException("no term is known");
    }
    return terms.get(0);
  }

  /** Null for zero. */
  private @Nullable Monomial order() {
    return terms.isEmpty() ? error : terms.get(0).monomial();
  }

  public boolean isBounded() {
    Monomial order = order();
    return order == null || order.trend() <= 0;
  }

  public boolean vanishes() {
    Monomial order = order();
    return order == null || order.trend() < 0;
  }

  /** The sign that it has in the end. */
  public double sign() {
    return order() == null ? 0 : Math.signum(leading().coefficient());
  }

  /** The sum of the known terms, where ln t is given. */
  public double at(double logT) {
    return Monomial.valueOf(terms, logT);
  }

  public Transseries plus(double constant) {
    return plus(of(constant));
  }

  public Transseries plus(Transseries other) {
    return new Transseries(
        Monomial.sum(terms, 1, other.terms),
        larger(error, other.error),
        Math.max(length, other.length));
  }

  public Transseries minus(Transseries other) {
    return plus(other.times(-1));
  }

  public Transseries times(double factor) {
    return new Transseries(
        Monomial.sum(List.of(), factor, terms), factor == 0 ? null : error, length);
  }

  public Transseries times(Transseries other) {
    List<Multiple> product = List.of();
    for (Multiple term : terms) {
      List<Multiple> shifted = new ArrayList<>();
      for (Multiple each : other.terms) {
        shifted.add(new Multiple(each.coefficient(), each.monomial().times(term.monomial())));
      }
      product = Monomial.sum(product, term.coefficient(), shifted);
    }
    return new Transseries(
        product, larger(errorTimes(other), other.errorTimes(this)), Math.max(length, other.length));
  }

  private @Nullable Monomial errorTimes(Transseries other) {
    Monomial order = other.order();
    return error == null || order == null ? null : error.times(order);
  }

  public Transseries abs() {
    return terms.isEmpty() ? this : times(sign());
  }

  public Transseries power(double power) {
    if (power == 2) {
      return times(this);
    }
    Multiple first = leading();
    Transseries scale =
        of(nonZero(StrictMath.pow(first.coefficient(), power)), first.monomial().power(power));
    return scale.times(excess().taylor(k -> (power - k + 1) / k));
  }

  public Transseries log() {
    Multiple first = leading();
    Transseries excess = excess();
    return new Transseries(first.monomial().log(), null, length)
        .plus(StrictMath.log(first.coefficient()))
        .plus(excess.times(excess.taylor(k -> -k / (k + 1.0))));
  }

  public Transseries exp() {
    if (error != null && error.trend() > 0) {
      throw new ArithmeticException("the exponent is too vague");
    }
    List<Multiple> growing = withTrend(1);
    double factor = nonZero(StrictMath.exp(Monomial.valueOf(withTrend(0), 1)));
    Transseries small = new Transseries(withTrend(-1), error, length);
    return of(factor, Monomial.exp(growing)).times(small.taylor(k -> 1.0 / k));
  }

  /** The logarithm of the gamma function, by Stirling's series, for one that grows. */
  public Transseries logGamma() {
    if (isBounded()) {
      throw new ArithmeticException("Stirling's series needs a large argument");
    }
    return plus(-0.5)
        .times(log())
        .minus(this)
        .plus(StrictMath.log(2 * Math.PI) / 2)
        .plus(power(-1).times(1.0 / 12))
        .plus(power(-3).times(-1.0 / 360))
        .plus(power(-5).times(1.0 / 1260))
        .plus(BOUNDED.times(power(-7)));
  }

  /**
   * Whether the integral of its exponential over ln t converges. That of 1 / (ln t × ln ln t × ...)
   * just fails to, so this compares the two (Bertrand's test).
   */
  public boolean hasIntegrableExp() {
    Transseries logRatio = this;
    for (int level = 2; level <= LEVELS; level++) {
      logRatio = logRatio.plus(of(1, Monomial.iteratedLog(level)));
    }
    if (logRatio.error != null && logRatio.leading().monomial().compareTo(logRatio.error) <= 0) {
      throw new ArithmeticException("the known terms cancel");
    }
    return logRatio.sign() < 0;
  }

  private List<Multiple> withTrend(int trend) {
    return terms.stream().filter(term -> term.monomial().trend() == trend).toList();
  }

  /** What is left of it after its leading term, as a share of that term. */
  private Transseries excess() {
    Multiple first = leading();
    return new Transseries(terms.subList(1, terms.size()), error, length)
        .times(of(1 / first.coefficient(), first.monomial().power(-1)));
  }

  /**
   * A power series in this small function that starts at 1, from each coefficient's ratio to the
   * last.
   */
  private Transseries taylor(IntToDoubleFunction ratio) {
    Transseries term = of(1);
    Transseries sum = term;
    for (int k = 1; k < length && term.order() != null; k++) {
      term = term.times(this).times(ratio.applyAsDouble(k));
      sum = sum.plus(term);
    }
    return sum.plus(new Transseries(List.of(), term.times(this).order(), length));
  }

  private static double nonZero(double coefficient) {
    if (coefficient == 0) {
      throw new ArithmeticException("a coefficient is too small");
    }
    return coefficient;
  }
}
