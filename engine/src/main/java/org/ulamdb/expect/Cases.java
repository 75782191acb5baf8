package org.ulamdb.expect;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.ulamdb.bundle.Type;
import org.ulamdb.function.OperatorKind;
import org.ulamdb.lineage.Computed;
import org.ulamdb.lineage.Rewriter;
import org.ulamdb.lineage.Term;
import org.ulamdb.lineage.Term.Constant;
import org.ulamdb.lineage.Terms;

/** Case analysis of a piecewise term, such as a CASE, ABS or GREATEST. */
final class Cases {
  /** Each operand of a greatest must be compared with all the others. */
  private static final int MOST_RIVALS = 6;

  /** Where it has a simpler form, and the factors with that form in its place. */
  record Case(Event where, List<Term> factors) {}

  private Cases() {}

  /** The cases of the first such part of some factors; none if they have no such part. */
  static List<Case> of(List<Term> factors) {
    if (!(Parts.find(factors, Cases::isPiecewise) instanceof Computed part)) {
      return List.of();
    }
    List<Case> cases = new ArrayList<>();
    BiConsumer<Event, Term> add =
        (where, form) -> {
          if (!where.isNever()) {
            Rewriter rewriter = Rewriter.withoutGuards(term -> term.equals(part) ? form : null);
            cases.add(new Case(where, rewriter.apply(factors)));
          }
        };
    Term first = part.operand(0);
    if (part.is(OperatorKind.IF)) {
      Event chosen = Conditions.holds(first);
      add.accept(chosen, part.operand(1));
      add.accept(chosen.not(), part.operand(2));
      return cases;
    }
    if (part.is(OperatorKind.ABS)) {
      add.accept(Conditions.within(first, Region.atLeast(0)), first);
      add.accept(Conditions.within(first, Region.below(0)), Terms.call("-", first));
    } else if (part.type().equals(Type.BOOLEAN)) {
      add.accept(Conditions.holds(part), Term.TRUE);
      add.accept(Conditions.within(part, Region.FALSE), Term.FALSE);
    } else {
      for (int i = 0; i < part.operands().size(); i++) {
        add.accept(wins(part, i), part.operand(i));
      }
    }
    add.accept(Conditions.within(part, Region.NULL), new Constant(part.type(), null));
    return cases;
  }

  private static boolean isPiecewise(Term term) {
    return term instanceof Computed computed
        && term.variables().length > 0
        && (computed.is(OperatorKind.IF)
            || computed.is(OperatorKind.ABS)
            || term.type().equals(Type.BOOLEAN)
            || (computed.operation().isExtreme() && computed.operands().size() <= MOST_RIVALS));
  }

  /** That an operand is the first to have the greatest or the least value. */
  private static Event wins(Computed extreme, int winner) {
    List<Event> parts = new ArrayList<>(List.of(Conditions.hasValue(extreme.operand(winner))));
    for (int rival = 0; rival < extreme.operands().size(); rival++) {
      if (rival != winner) {
        String beats =
            (extreme.is(OperatorKind.GREATEST) ? ">" : "<") + (rival < winner ? "=" : "");
        parts.add(
            Conditions.holds(Terms.call(beats, extreme.operand(rival), extreme.operand(winner)))
                .not());
      }
    }
    return Event.all(parts);
  }
}
