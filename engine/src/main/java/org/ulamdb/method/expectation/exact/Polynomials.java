package org.ulamdb.method.expectation.exact;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ulamdb.function.OperatorKind;
import org.ulamdb.lineage.ComputedTerm;
import org.ulamdb.lineage.PiecewiseMonotoneFunction;
import org.ulamdb.lineage.Term;
import org.ulamdb.lineage.Term.Constant;
import org.ulamdb.lineage.event.NumericTerms;

/**
 * Polynomials in one variable's distance from an origin, as their coefficients from degree 0 up.
 */
final class Polynomials {
  private static final int HIGHEST_DEGREE = 32;

  private Polynomials() {}

  /** The product of some terms, unless one is no polynomial. */
  static double @Nullable [] of(List<Term> factors, double origin) {
    double[] product = of(factors.get(0), origin);
    for (int i = 1; i < factors.size(); i++) {
      product = times(product, of(factors.get(i), origin));
    }
    return product;
  }

  private static double @Nullable [] of(Term term, double origin) {
    if (!(term instanceof ComputedTerm computed)) {
      return term instanceof Constant known
          ? new double[] {NumericTerms.of(known)}
          : new double[] {origin, 1};
    }
    List<Term> operands = computed.operands();
    int last = operands.size() - 1;
    double right =
        operands.get(last) instanceof Constant known ? NumericTerms.of(known) : Double.NaN;
    return switch (computed.kind()) {
      case MULTIPLY -> of(operands, origin);
      case DIVIDE ->
          right != 0 && !Double.isNaN(right)
              ? times(of(operands.get(0), origin), new double[] {1 / right})
              : null;
      case POWER -> {
        if (right == 0) {
          yield new double[] {1};
        }
        yield right > 0 && right <= HIGHEST_DEGREE && right % 1 == 0
            ? of(Collections.nCopies((int) right, operands.get(0)), origin)
            : null;
      }
      case ADD, SUBTRACT, TOTAL -> {
        double[] sum = {0};
        for (int i = 0; i <= last; i++) {
          boolean skips = computed.is(OperatorKind.TOTAL) && operands.get(i).mayBeNull();
          sum =
              skips
                  ? null
                  : plus(
                      sum,
                      computed.is(OperatorKind.SUBTRACT) && i == last ? -1 : 1,
                      of(operands.get(i), origin));
        }
        yield sum;
      }
      default ->
          PiecewiseMonotoneFunction.isWidening(computed) ? of(operands.get(0), origin) : null;
    };
  }

  private static double @Nullable [] plus(
      double @Nullable [] first, double sign, double @Nullable [] second) {
    if (first == null || second == null) {
      return null;
    }
    double[] sum = Arrays.copyOf(first, Math.max(first.length, second.length));
    for (int i = 0; i < second.length; i++) {
      sum[i] += sign * second[i];
    }
    return trimmed(sum);
  }

  private static double @Nullable [] times(double @Nullable [] first, double @Nullable [] second) {
    if (first == null || second == null || first.length + second.length - 2 > HIGHEST_DEGREE) {
      return null;
    }
    double[] product = new double[first.length + second.length - 1];
    for (int i = 0; i < first.length; i++) {
      for (int j = 0; j < second.length; j++) {
        product[i + j] += first[i] * second[j];
      }
    }
    return trimmed(product);
  }

  private static double[] trimmed(double[] coefficients) {
    int length = coefficients.length;
    while (length > 1 && coefficients[length - 1] == 0) {
      length--;
    }
    return length == coefficients.length ? coefficients : Arrays.copyOf(coefficients, length);
  }
}
