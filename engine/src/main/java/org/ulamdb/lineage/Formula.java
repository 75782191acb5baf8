package org.ulamdb.lineage;

import java.util.ArrayList;
import java.util.List;

/**
 * A scalar expression evaluated symbolically: it maps the terms in a row's columns to the term of
 * its result.
 */
@FunctionalInterface
public interface Formula {
  /** Takes the condition under which the value is asked for. */
  Term of(List<Term> columns, Term guard);

  default Term of(Row row) {
    return of(row.values(), row.condition());
  }

  static Formula column(int index) {
    return (columns, guard) -> columns.get(index);
  }

  static Formula constant(Term.Constant value) {
    return (columns, guard) -> value;
  }

  static Formula call(Operation operation, List<Formula> operands) {
    return (columns, guard) -> Terms.apply(operation, all(operands, columns, guard), guard);
  }

  static List<Term> all(List<Formula> formulas, List<Term> columns, Term guard) {
    Term[] terms = new Term[formulas.size()];
    for (int i = 0; i < terms.length; i++) {
      terms[i] = formulas.get(i).of(columns, guard);
    }
    return List.of(terms);
  }

  /** AND or OR. With {@code lazy}, an operand may fail in a world that an earlier one settles. */
  static Formula logic(boolean any, List<Formula> operands, boolean lazy) {
    return (columns, guard) -> {
      List<Term> parts = new ArrayList<>();
      Term open = guard;
      for (Formula operand : operands) {
        Term part = operand.of(columns, open);
        parts.add(part);
        if (lazy) {
          open = Terms.and(open, Terms.call(any ? "is not true" : "is not false", part));
        }
      }
      return any ? Terms.or(parts) : Terms.and(parts);
    };
  }

  static Formula choice(Formula condition, Formula then, Formula otherwise) {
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

  static Formula coalesce(Formula first, Formula second) {
    return (columns, guard) -> {
      Term value = first.of(columns, guard);
      if (Grouped.isNullableSum(value)
          && second.of(columns, guard) instanceof Term.Constant fallback
          && fallback.number() == 0) {
        return Grouped.zeroFilled((Computed) value);
      }
      return choice((all, known) -> Terms.isNotNull(value), (all, known) -> value, second)
          .of(columns, guard);
    };
  }
}
