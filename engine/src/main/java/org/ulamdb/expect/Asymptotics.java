package org.ulamdb.expect;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ulamdb.bundle.Type;
import org.ulamdb.lineage.Computed;
import org.ulamdb.lineage.Curve;
import org.ulamdb.lineage.Operation;
import org.ulamdb.lineage.Term;
import org.ulamdb.lineage.Term.Constant;
import org.ulamdb.vg.distribution.Transseries;

/** Expands terms of one variable, given the expansion of that variable. */
final class Asymptotics {
  private final Transseries variable;
  private final Map<Term, Transseries> known = new HashMap<>();

  Asymptotics(Transseries variable) {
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
    if (!Curve.isNumber(term.type())) {
      throw new ArithmeticException("not a number");
    }
    if (!(term instanceof Computed computed)) {
      return term instanceof Constant constant
          ? Transseries.of(constant.value() == null ? Double.NaN : Numbers.of(constant))
          : variable;
    }
    Transseries result = known.get(term);
    if (result == null) {
      result = compute(computed);
      known.put(term, result);
    }
    return result;
  }

  private Transseries compute(Computed term) {
    List<Term> operands = term.operands();
    String name = term.operation().name();
    if (term.type().equals(Type.BOOLEAN) || name.startsWith("cdf_")) {
      return Transseries.BOUNDED;
    }
    Transseries first = of(operands.get(0));
    Term last = operands.get(operands.size() - 1);
    return switch (name) {
      case "+", Operation.TOTAL ->
          operands.stream().map(this::of).reduce(Transseries::plus).orElseThrow();
      case "-" -> operands.size() == 1 ? first.times(-1) : first.minus(of(last));
      case "*" -> ofProduct(operands);
      case "/" -> first.times(of(last).power(-1));
      case "power" ->
          last instanceof Constant exponent
              ? first.power(Numbers.of(exponent))
              : first.log().times(of(last)).exp();
      case "sqrt" -> first.power(0.5);
      case "cbrt" -> first.abs().power(1.0 / 3).times(first.sign());
      case "abs" -> first.abs();
      case "exp" -> first.exp();
      case "ln" -> first.log();
      case "log2" -> first.log().times(1 / StrictMath.log(2));
      case "log", "log10" ->
          of(last).log().times((operands.size() == 1 ? Transseries.of(10) : first).log().power(-1));
      case "sinh" -> first.exp().minus(first.times(-1).exp()).times(0.5);
      case "cosh" -> first.exp().plus(first.times(-1).exp()).times(0.5);
      case "asinh" -> first.abs().plus(first.power(2).plus(1).power(0.5)).log().times(first.sign());
      case "lgamma" -> first.logGamma();
      case "degrees" -> first.times(180 / Math.PI);
      case "radians" -> first.times(Math.PI / 180);
      case "greatest", "least" -> extreme(operands, name.equals("greatest") ? 1 : -1);
      case "sin", "atan", "tanh" ->
          first.vanishes()
              ? first.plus(Transseries.BOUNDED.times(first.power(3)))
              : levelled(first);
      case "cos", "sign" -> levelled(first);
      case "%", "mod" -> Transseries.BOUNDED.times(of(last));
      case Operation.CAST, Operation.EXACT, "floor", "ceil", "round", "trunc" ->
          Curve.isWidening(term)
              ? first
              : first.isBounded() ? Transseries.BOUNDED : first.plus(Transseries.BOUNDED);
      default -> throw new ArithmeticException("no expansion of " + name);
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
