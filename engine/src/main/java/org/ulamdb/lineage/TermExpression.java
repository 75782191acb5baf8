package org.ulamdb.lineage;

import java.util.ArrayList;
import java.util.List;

/**
 * A scalar expression evaluated symbolically: it maps the terms in a row's columns to the term of
 * its result.
 */
@FunctionalInterface
public interface TermExpression {
  /** Takes the condition under which the value is asked for. */
  Term of(List<Term> columns, Term guard);

  default Term of(CTableRow row) {
    return of(row.values(), row.condition());
  }

  static TermExpression column(int index) {
    return (columns, guard) -> columns.get(index);
  }

  static TermExpression constant(Term.Constant value) {
    return (columns, guard) -> value;
  }

  static TermExpression call(TermOperation operation, List<TermExpression> operands) {
    return (columns, guard) -> Terms.apply(operation, all(operands, columns, guard), guard);
  }

  static List<Term> all(List<TermExpression> formulas, List<Term> columns, Term guard) {
    Term[] terms = new Term[formulas.size()];
    for (int i = 0; i < terms.length; i++) {
      terms[i] = formulas.get(i).of(columns, guard);
    }
    return List.of(terms);
  }

  /** AND or OR. With {@code lazy}, an operand may fail in a world that an earlier one settles. */
  static TermExpression logic(boolean any, List<TermExpression> operands, boolean lazy) {
    return (columns, guard) -> {
      List<Term> parts = new ArrayList<>();
      Term open = guard;
      for (TermExpression operand : operands) {
        Term part = operand.of(columns, open);
        parts.add(part);
        if (lazy) {
          open = Terms.and(open, Terms.call(any ? "is not true" : "is not false", part));
        }
      }
      return any ? Terms.or(parts) : Terms.and(parts);
    };
  }

  static TermExpression choice(
      TermExpression condition, TermExpression then, TermExpression otherwise) {
    return (columns, guard) -> {
      Term chosen = condition.of(columns, guard);
      if (chosen instanceof Term.Constant) {
        return (chosen.equals(Term.TRUE) ? then : otherwise).of(columns, guard);
      }
      return Terms.choose(
          chosen,
          then.of(columns, Terms.and(guard, chosen)),
          otherwise.of(columns, Terms.and(guard, Terms.isNotTrue(chosen))));
    };
  }

  static TermExpression coalesce(TermExpression first, TermExpression second) {
    return (columns, guard) -> {
      Term value = first.of(columns, guard);
      if (CTableAggregate.isNullableSum(value)
          && second.of(columns, guard) instanceof Term.Constant fallback
          && fallback.number() == 0) {
        return CTableAggregate.zeroFilled((ComputedTerm) value);
      }
      return choice((all, known) -> Terms.isNotNull(value), (all, known) -> value, second)
          .of(columns, guard);
    };
  }
}
