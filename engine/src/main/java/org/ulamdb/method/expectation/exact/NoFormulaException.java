package org.ulamdb.method.expectation.exact;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import org.apache.commons.lang3.StringUtils;
import org.ulamdb.function.Casts;
import org.ulamdb.function.OperatorKind;
import org.ulamdb.lineage.ComputedTerm;
import org.ulamdb.lineage.PiecewiseMonotoneFunction;
import org.ulamdb.lineage.RandomVariable;
import org.ulamdb.lineage.Term;
import org.ulamdb.lineage.Term.Constant;
import org.ulamdb.lineage.Term.Drawn;
import org.ulamdb.lineage.event.RandomEvent;

/** Thrown when the exact methods cannot solve some part of a row, or run out of their budget. */
public final class NoFormulaException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private static final int MOST_NAMED = 4;
  private static final int LONGEST_TEXT = 120;

  private final transient Supplier<String> part;

  /** Takes what makes the phrase that names the part. Few of these are ever shown. */
  NoFormulaException(Supplier<String> part) {
    super(null, null, false, false);
    this.part = part;
  }

  /** Names the first term that has the most variables. */
  static NoFormulaException of(List<Term> factors, RandomEvent event) {
    return new NoFormulaException(
        () -> {
          List<Term> terms = new ArrayList<>(event.subjects());
          terms.addAll(factors);
          Term hardest =
              Collections.max(terms, Comparator.comparingInt(term -> term.variables().length));
          return (factors.contains(hardest) ? "the mean of " : "the condition on ") + text(hardest);
        });
  }

  String part() {
    return part.get();
  }

  /** A term for a message, with the VG calls in place of the columns. */
  public static String text(Term term) {
    return StringUtils.abbreviate(text(term, MOST_NAMED), LONGEST_TEXT);
  }

  private static String text(Term term, int depth) {
    if (term instanceof Constant constant) {
      return constant.value() == null
          ? "NULL"
          : Casts.text(constant.toVector(), 0).replaceFirst("\\.0$", "");
    }
    if (depth < 0) {
      return "...";
    }
    if (term instanceof Drawn cell) {
      RandomVariable variable = cell.variable();
      return variable.call().name()
          + (variable.tables().isEmpty() ? list(variable.arguments(), depth) : "(...)");
    }
    ComputedTerm computed = (ComputedTerm) term;
    String name = computed.operation().name();
    if (PiecewiseMonotoneFunction.isWidening(computed)) {
      return text(computed.operand(0), depth);
    }
    if (Character.isLetter(name.charAt(0)) || computed.operands().size() != 2) {
      return (computed.is(OperatorKind.TOTAL) ? "sum" : name) + list(computed.operands(), depth);
    }
    String infix =
        text(computed.operand(0), depth - 1)
            + " "
            + name
            + " "
            + text(computed.operand(1), depth - 1);
    return depth == MOST_NAMED ? infix : "(" + infix + ")";
  }

  private static String list(List<Term> terms, int depth) {
    return terms.stream()
        .limit(MOST_NAMED)
        .map(each -> text(each, depth - 1))
        .collect(joining(", ", "(", terms.size() > MOST_NAMED ? ", ...)" : ")"));
  }
}
