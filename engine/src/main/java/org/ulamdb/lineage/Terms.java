package org.ulamdb.lineage;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.ulamdb.bundle.DataType;
import org.ulamdb.function.OperatorKind;
import org.ulamdb.lineage.Term.Constant;
import org.ulamdb.spi.UlamException;

/** The factory of terms, which folds constants as it builds them. */
public final class Terms {
  private Terms() {}

  /** An operation that is only asked for where a guard is true. */
  public static Term apply(TermOperation operation, List<Term> operands, Term guard) {
    List<Constant> constants = new ArrayList<>(operands.size());
    for (Term operand : operands) {
      if (operand instanceof Constant constant) {
        if (constant.value() == null && operation.isStrict()) {
          return new Constant(operation.result(), null);
        }
        constants.add(constant);
      }
    }
    if (constants.size() == operands.size()) {
      try {
        return operation.apply(constants);
      } catch (UlamException e) {
        // It is left to fail in a world that reaches it, if there is one.
        return new ComputedTerm(operation, operands, guard);
      }
    }
    if (operation.kind() == OperatorKind.CAST && operation.result().equals(DataType.DOUBLE)) {
      return toDouble(operands.get(0));
    }
    if (operation.kind() == OperatorKind.MULTIPLY && isCountTimesZero(operands)) {
      return operands.get(operands.get(0) instanceof Constant ? 0 : 1);
    }
    return new ComputedTerm(operation, operands, operation.canFail() ? guard : Term.TRUE);
  }

  /** Such as a number of events times a cost of 0. A DOUBLE would not do, as it may be infinite. */
  private static boolean isCountTimesZero(List<Term> factors) {
    int known = factors.get(0) instanceof Constant ? 0 : 1;
    Term other = factors.get(1 - known);
    Term count =
        other instanceof ComputedTerm cast && cast.is(OperatorKind.CAST)
            ? cast.operands().get(0)
            : other;
    return factors.get(known) instanceof Constant constant
        && !constant.type().isDecimal()
        && constant.value() instanceof Number number
        && number.doubleValue() == 0
        && count instanceof Term.Drawn
        && count.type().isInteger()
        && !count.mayBeNull();
  }

  /** A built-in function that does not fail on these operands, which have its parameters' types. */
  public static Term call(String name, Term... operands) {
    List<DataType> types = new ArrayList<>(operands.length);
    for (Term operand : operands) {
      types.add(operand.type());
    }
    return apply(TermOperation.function(name, types), List.of(operands), Term.TRUE);
  }

  /** A number or a truth value as a DOUBLE. */
  public static Term toDouble(Term term) {
    if (term.type().equals(DataType.DOUBLE)) {
      return term;
    }
    return ComputedTerm.from(
        term instanceof ComputedTerm known ? known.origin() : null, castToDouble(term));
  }

  private static Term castToDouble(Term term) {
    if (term instanceof ComputedTerm exact && exact.is(OperatorKind.EXACT)) {
      return exact.operands().get(0);
    }
    if (term instanceof ComputedTerm choice && choice.is(OperatorKind.IF)) {
      List<Term> parts = choice.operands();
      return choose(parts.get(0), toDouble(parts.get(1)), toDouble(parts.get(2)));
    }
    TermOperation cast = TermOperation.toDouble(term.type());
    return term instanceof Constant constant
        ? cast.apply(List.of(constant))
        : new ComputedTerm(cast, List.of(term), Term.TRUE);
  }

  public static Term and(Term first, Term second) {
    if (first.equals(Term.TRUE) || second.equals(Term.TRUE)) {
      return first.equals(Term.TRUE) ? second : first;
    }
    return and(List.of(first, second));
  }

  public static Term and(List<Term> conditions) {
    return connect(ConnectiveKernels.AND, conditions, Term.TRUE, Term.FALSE);
  }

  public static Term or(List<Term> conditions) {
    return connect(ConnectiveKernels.OR, conditions, Term.FALSE, Term.TRUE);
  }

  private static Term connect(
      TermOperation connective, List<Term> conditions, Term neutral, Term deciding) {
    Set<Term> parts = new LinkedHashSet<>();
    for (Term condition : conditions) {
      if (condition instanceof ComputedTerm nested && nested.operation().equals(connective)) {
        parts.addAll(nested.operands());
      } else if (!condition.equals(neutral)) {
        parts.add(condition);
      }
    }
    if (parts.contains(deciding)) {
      return deciding;
    }
    if (parts.size() < 2) {
      return parts.isEmpty() ? neutral : parts.iterator().next();
    }
    return apply(connective, List.copyOf(parts), Term.TRUE);
  }

  /** True where a condition is false or NULL. */
  public static Term isNotTrue(Term condition) {
    return call("is not true", condition);
  }

  public static Term isNotNull(Term term) {
    return term.mayBeNull() ? call("is not null", term) : Term.TRUE;
  }

  /** Whether a condition is known to hold in no world. */
  public static boolean isNever(Term condition) {
    return condition instanceof Constant && !condition.equals(Term.TRUE);
  }

  public static Term choose(Term condition, Term then, Term otherwise) {
    if (condition instanceof Constant || then.equals(otherwise)) {
      return condition.equals(Term.TRUE) ? then : otherwise;
    }
    DataType type = then.type().equals(DataType.NULL) ? otherwise.type() : then.type();
    return new ComputedTerm(
        TermOperation.choice(type), List.of(condition, then, otherwise), Term.TRUE);
  }

  /** A value where a condition holds, and NULL elsewhere. */
  public static Term where(Term condition, Term value) {
    return choose(condition, value, new Constant(value.type(), null));
  }

  /** The sum of some DOUBLEs, in which NULL counts as 0. */
  public static Term total(List<Term> summands) {
    double constant = 0;
    List<Term> random = new ArrayList<>();
    for (Term summand : summands) {
      if (!(summand instanceof Constant known)) {
        random.add(summand);
      } else if (known.value() instanceof Double value) {
        constant += value;
      }
    }
    if (constant != 0 || random.isEmpty()) {
      random.add(Term.of(constant));
    }
    return random.size() == 1 && !random.get(0).mayBeNull()
        ? random.get(0)
        : new ComputedTerm(ConnectiveKernels.TOTAL, random, Term.TRUE);
  }

  /** A DOUBLE that holds an exact sum, as that sum's type. */
  public static Term whole(Term sum, DataType type) {
    return type.equals(DataType.DOUBLE)
        ? sum
        : apply(TermOperation.exact(type), List.of(sum), Term.TRUE);
  }

  /** The greatest or the least of some terms of one type, leaving out NULLs. */
  public static Term extreme(List<Term> terms, boolean greatest) {
    DataType type = terms.get(0).type();
    // The kernel takes any number of operands.
    TermOperation operation =
        TermOperation.function(greatest ? "greatest" : "least", List.of(type, type));
    return terms.size() == 1 ? terms.get(0) : apply(operation, terms, Term.TRUE);
  }
}
