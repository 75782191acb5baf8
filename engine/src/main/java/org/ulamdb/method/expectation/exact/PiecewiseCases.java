package org.ulamdb.method.expectation.exact;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.ulamdb.bundle.DataType;
import org.ulamdb.function.OperatorKind;
import org.ulamdb.lineage.ComputedTerm;
import org.ulamdb.lineage.SubtermVisitor;
import org.ulamdb.lineage.Term;
import org.ulamdb.lineage.Term.Constant;
import org.ulamdb.lineage.TermRewriter;
import org.ulamdb.lineage.Terms;
import org.ulamdb.lineage.event.EventBuilder;
import org.ulamdb.lineage.event.IntervalSet;
import org.ulamdb.lineage.event.RandomEvent;

/** Case analysis of a piecewise term, such as a CASE, ABS or GREATEST. */
final class PiecewiseCases {
  /** Each operand of a greatest must be compared with all the others. */
  private static final int MOST_RIVALS = 6;

  /** Where it has a simpler form, and the factors with that form in its place. */
  record Case(RandomEvent where, List<Term> factors) {}

  private PiecewiseCases() {}

  /** The cases of the first such part of some factors; none if they have no such part. */
  static List<Case> of(List<Term> factors) {
    if (!(SubtermVisitor.find(factors, PiecewiseCases::isPiecewise) instanceof ComputedTerm part)) {
      return List.of();
    }
    List<Case> cases = new ArrayList<>();
    BiConsumer<RandomEvent, Term> add =
        (where, form) -> {
          if (!where.isNever()) {
            TermRewriter rewriter =
                TermRewriter.withoutGuards(term -> term.equals(part) ? form : null);
            cases.add(new Case(where, rewriter.apply(factors)));
          }
        };
    Term first = part.operand(0);
    if (part.is(OperatorKind.IF)) {
      RandomEvent chosen = EventBuilder.holds(first);
      add.accept(chosen, part.operand(1));
      add.accept(chosen.not(), part.operand(2));
      return cases;
    }
    if (part.is(OperatorKind.ABS)) {
      add.accept(EventBuilder.within(first, IntervalSet.atLeast(0)), first);
      add.accept(EventBuilder.within(first, IntervalSet.below(0)), Terms.call("-", first));
    } else if (part.type().equals(DataType.BOOLEAN)) {
      add.accept(EventBuilder.holds(part), Term.TRUE);
      add.accept(EventBuilder.within(part, IntervalSet.FALSE), Term.FALSE);
    } else {
      for (int i = 0; i < part.operands().size(); i++) {
        add.accept(wins(part, i), part.operand(i));
      }
    }
    add.accept(EventBuilder.within(part, IntervalSet.NULL), new Constant(part.type(), null));
    return cases;
  }

  private static boolean isPiecewise(Term term) {
    return term instanceof ComputedTerm computed
        && term.variables().length > 0
        && (computed.is(OperatorKind.IF)
            || computed.is(OperatorKind.ABS)
            || term.type().equals(DataType.BOOLEAN)
            || (computed.operation().isExtreme() && computed.operands().size() <= MOST_RIVALS));
  }

  /** That an operand is the first to have the greatest or the least value. */
  private static RandomEvent wins(ComputedTerm extreme, int winner) {
    List<RandomEvent> parts =
        new ArrayList<>(List.of(EventBuilder.hasValue(extreme.operand(winner))));
    for (int rival = 0; rival < extreme.operands().size(); rival++) {
      if (rival != winner) {
        String beats =
            (extreme.is(OperatorKind.GREATEST) ? ">" : "<") + (rival < winner ? "=" : "");
        parts.add(
            EventBuilder.holds(Terms.call(beats, extreme.operand(rival), extreme.operand(winner)))
                .not());
      }
    }
    return RandomEvent.all(parts);
  }
}
