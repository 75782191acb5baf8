package org.ulamdb.method.expectation.exact;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ulamdb.bundle.DataType;
import org.ulamdb.function.OperatorKind;
import org.ulamdb.lineage.ComputedTerm;
import org.ulamdb.lineage.PiecewiseMonotoneFunction;
import org.ulamdb.lineage.Term;
import org.ulamdb.lineage.Term.Constant;
import org.ulamdb.lineage.event.NumericTerms;
import org.ulamdb.vg.distribution.Transseries;

/**
 * Finds the asymptotic expansion of a term of one variable, given the expansion of that variable.
 */
final class AsymptoticExpander {
  private final Transseries variable;
  private final Map<Term, Transseries> known = new HashMap<>();

  AsymptoticExpander(Transseries variable) {
    this.variable = variable;
  }

  /**
   * The expansion of a product.
   *
   * @throws ArithmeticException if it is not known
   */
  Transseries ofProduct(List<Term> factors) {
    return factors.stream().map(this::of).reduce(Transseries::times).orElse(Transseries.of(1));
  }

  private Transseries of(Term term) {
    if (!PiecewiseMonotoneFunction.isNumber(term.type())) {
      throw new ArithmeticException("not a number");
    }
    if (!(term instanceof ComputedTerm computed)) {
      return term instanceof Constant constant
          ? Transseries.of(constant.value() == null ? Double.NaN : NumericTerms.of(constant))
          : variable;
    }
    Transseries result = known.get(term);
    if (result == null) {
      result = compute(computed);
      known.put(term, result);
    }
    return result;
  }

  private Transseries compute(ComputedTerm term) {
    List<Term> operands = term.operands();

    if (term.type().equals(DataType.BOOLEAN) || term.is(OperatorKind.CDF)) {
      return Transseries.BOUNDED;
    }
    Transseries first = of(operands.get(0));
    Term last = operands.get(operands.size() - 1);
    return switch (term.kind()) {
      case ADD, TOTAL -> operands.stream().map(this::of).reduce(Transseries::plus).orElseThrow();
      case SUBTRACT -> operands.size() == 1 ? first.times(-1) : first.minus(of(last));
      case MULTIPLY -> ofProduct(operands);
      case DIVIDE -> first.times(of(last).power(-1));
      case POWER ->
          last instanceof Constant exponent
              ? first.power(NumericTerms.of(exponent))
              : first.log().times(of(last)).exp();
      case SQRT -> first.power(0.5);
      case CBRT -> first.abs().power(1.0 / 3).times(first.sign());
      case ABS -> first.abs();
      case EXP -> first.exp();
      case LN -> first.log();
      case LOG2 -> first.log().times(1 / StrictMath.log(2));
      case LOG ->
          of(last).log().times((operands.size() == 1 ? Transseries.of(10) : first).log().power(-1));
      case SINH -> first.exp().minus(first.times(-1).exp()).times(0.5);
      case COSH -> first.exp().plus(first.times(-1).exp()).times(0.5);
      case ASINH -> first.abs().plus(first.power(2).plus(1).power(0.5)).log().times(first.sign());
      case LGAMMA -> first.logGamma();
      case DEGREES -> first.times(180 / Math.PI);
      case RADIANS -> first.times(Math.PI / 180);
      case GREATEST, LEAST -> extreme(operands, term.is(OperatorKind.GREATEST) ? 1 : -1);
      case SIN, ATAN, TANH ->
          first.vanishes()
              ? first.plus(Transseries.BOUNDED.times(first.power(3)))
              : levelled(first);
      case COS, SIGN -> levelled(first);
      case REMAINDER -> Transseries.BOUNDED.times(of(last));
      case CAST, EXACT, ROUND ->
          PiecewiseMonotoneFunction.isWidening(term)
              ? first
              : first.isBounded() ? Transseries.BOUNDED : first.plus(Transseries.BOUNDED);
      default -> throw new ArithmeticException("no expansion of " + term.operation().name());
    };
  }

  /** A bounded function that is mostly far from zero where its argument is large. */
  private static Transseries levelled(Transseries argument) {
    return argument.isBounded() ? Transseries.BOUNDED : Transseries.BOUNDED.plus(argument.sign());
  }

  private Transseries extreme(List<Term> operands, int direction) {
    return operands.stream()
        .map(this::of)
        .reduce((best, next) -> next.minus(best).sign() == direction ? next : best)
        .orElseThrow();
  }
}
