package org.ulamdb.lineage.event;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.DataType;
import org.ulamdb.function.OperatorKind;
import org.ulamdb.lineage.ComputedTerm;
import org.ulamdb.lineage.PiecewiseMonotoneFunction;
import org.ulamdb.lineage.SubtermVisitor;
import org.ulamdb.lineage.Term;
import org.ulamdb.lineage.Term.Constant;
import org.ulamdb.lineage.Term.Drawn;
import org.ulamdb.vg.distribution.Distribution;

/**
 * Normalises a condition to an {@link RandomEvent}. It pushes the set of wanted values down through
 * each operation that it can, so that most atoms end as bounds on one variable.
 */
public final class EventBuilder {
  private EventBuilder() {}

  public static RandomEvent holds(Term condition) {
    return within(condition, IntervalSet.TRUE);
  }

  public static RandomEvent hasValue(Term term) {
    return within(term, IntervalSet.VALUES);
  }

  public static RandomEvent within(Term term, IntervalSet region) {
    if (term instanceof Constant constant) {
      return RandomEvent.of(region.contains(constant));
    }
    if (region.isEmpty() || (region.hasAllValues() && (region.hasNull() || !term.mayBeNull()))) {
      return RandomEvent.of(!region.isEmpty());
    }
    if (!region.hasValues() && !term.mayBeNull()) {
      return CompoundEvent.NEVER;
    }
    RandomEvent pushed = term instanceof ComputedTerm computed ? push(computed, region) : null;
    return pushed != null ? pushed : atom(term, region);
  }

  /** An atom for a subject that is taken as it is, unless the outcome is plain. */
  public static RandomEvent atom(Term subject, IntervalSet region) {
    Distribution law =
        subject instanceof Drawn cell ? cell.variable().distribution().orElse(null) : null;
    IntervalSet possible =
        law != null ? region.on(law) : region.withNull(region.hasNull() && subject.mayBeNull());
    if (possible.isEmpty()) {
      return CompoundEvent.NEVER;
    }
    boolean certain =
        law != null
            ? possible.covers(law)
            : possible.hasAllValues() && (possible.hasNull() || !subject.mayBeNull());
    return certain ? CompoundEvent.ALWAYS : new RandomEvent.Within(subject, possible);
  }

  private static @Nullable RandomEvent push(ComputedTerm term, IntervalSet region) {
    if (term.is(OperatorKind.IF)) {
      RandomEvent chosen = holds(term.operand(0));
      RandomEvent then = within(term.operand(1), region);
      RandomEvent otherwise = within(term.operand(2), region);
      return then.equals(otherwise)
          ? then
          : RandomEvent.any(
              List.of(
                  chosen.and(then), otherwise.isNever() ? otherwise : chosen.not().and(otherwise)));
    }
    if (PiecewiseMonotoneFunction.isWidening(term)) {
      return within(term.operand(0), region);
    }
    if (term.operation().isExtreme()) {
      return extreme(term, region);
    }
    if (term.operation().isStrict() && (region.hasAllValues() || !region.hasValues())) {
      RandomEvent defined = RandomEvent.all(each(term.operands(), IntervalSet.VALUES));
      return region.hasNull() ? defined.not() : defined;
    }
    if (term.type().equals(DataType.BOOLEAN)) {
      return truth(term, region.contains(0), region.contains(1), region.hasNull());
    }
    if (term.is(OperatorKind.TOTAL)) {
      return total(term, region);
    }
    PiecewiseMonotoneFunction curve = PiecewiseMonotoneFunction.of(term);
    if (curve != null) {
      return within(curve.operand(), region.preimage(curve));
    }
    if (term.variables().length == 1 && term.type().equals(DataType.DOUBLE)) {
      // As in x - 0.2 * x. Its rounding changes, which only a continuous value allows.
      LinearCombination sum = LinearCombination.of(term);
      if (sum.weights().size() == 1
          && !sum.weights().containsKey(term)
          && Continuity.isContinuous(sum.toTerm())) {
        return within(sum.toTerm(), region);
      }
    }
    return null;
  }

  private static List<RandomEvent> each(List<Term> terms, IntervalSet region) {
    List<RandomEvent> events = new ArrayList<>(terms.size());
    for (Term term : terms) {
      events.add(within(term, region));
    }
    return events;
  }

  /** Takes whether each of the three truth values is wanted. */
  private static @Nullable RandomEvent truth(
      ComputedTerm term, boolean no, boolean yes, boolean unknown) {
    Term first = term.operand(0);
    return switch (term.kind()) {
      case AND -> connective(term.operands(), IntervalSet.TRUE, yes, no, unknown);
      case OR -> connective(term.operands(), IntervalSet.FALSE, no, yes, unknown);
      case NOT -> within(first, IntervalSet.truth(yes, no, unknown));
      case IS_TRUE -> within(first, IntervalSet.truth(no, yes, no));
      case IS_NOT_TRUE -> within(first, IntervalSet.truth(yes, no, yes));
      case IS_FALSE -> within(first, IntervalSet.truth(yes, no, no));
      case IS_NOT_FALSE -> within(first, IntervalSet.truth(no, yes, yes));
      case IS_NULL -> within(first, IntervalSet.truth(no, no, yes));
      case IS_NOT_NULL -> within(first, IntervalSet.truth(yes, yes, no));
      case CAST ->
          first.type().isNumeric() ? test(first, IntervalSet.point(0), yes, no, unknown) : null;
      case IN -> in(term, no, yes, unknown);
      case EQUAL, NOT_EQUAL, LESS, LESS_OR_EQUAL, GREATER, GREATER_OR_EQUAL ->
          comparison(term, no, yes, unknown);
      default -> null;
    };
  }

  /**
   * AND or OR, whose value is the neutral one if all operands have it, and the other if any has.
   */
  private static RandomEvent connective(
      List<Term> operands,
      IntervalSet neutral,
      boolean ifNeutral,
      boolean ifDecided,
      boolean ifNull) {
    IntervalSet deciding = neutral.not().withNull(false);
    // Wanting NULL and a value is the same as not wanting the other value.
    if (ifNeutral != ifDecided) {
      return ifNeutral
          ? RandomEvent.all(each(operands, neutral.withNull(ifNull)))
          : RandomEvent.any(each(operands, deciding.withNull(ifNull)));
    }
    RandomEvent isNull =
        RandomEvent.all(each(operands, neutral.withNull(true)))
            .and(RandomEvent.any(each(operands, IntervalSet.NULL)));
    return ifNull == ifNeutral ? RandomEvent.of(ifNull) : ifNull ? isNull : isNull.not();
  }

  /** A test that is true where a subject is in a region, and NULL where that is. */
  private static RandomEvent test(
      Term subject, IntervalSet passing, boolean no, boolean yes, boolean unknown) {
    IntervalSet wanted =
        no == yes ? (yes ? IntervalSet.VALUES : IntervalSet.NONE) : yes ? passing : passing.not();
    return within(subject, wanted.withNull(unknown));
  }

  private static @Nullable RandomEvent in(
      ComputedTerm term, boolean no, boolean yes, boolean unknown) {
    List<IntervalSet> points = new ArrayList<>();
    for (Term item : term.operands().subList(1, term.operands().size())) {
      if (!(item instanceof Constant known) || Double.isNaN(known.number())) {
        return null;
      }
      points.add(IntervalSet.point(known.number()));
    }
    return test(
        term.operand(0),
        Continuity.isContinuous(term.operand(0)) ? IntervalSet.NONE : IntervalSet.union(points),
        no,
        yes,
        unknown);
  }

  private static @Nullable RandomEvent comparison(
      ComputedTerm term, boolean no, boolean yes, boolean unknown) {
    if (!PiecewiseMonotoneFunction.isNumber(term.operand(0).type())
        || term.variables().length == 0) {
      return null;
    }
    // With the sides in one order, x > y and y > x have one subject.
    long[] leftKeys = term.operand(0).variables();
    long[] rightKeys = term.operand(1).variables();
    boolean swapped = leftKeys.length == 0 || (rightKeys.length > 0 && rightKeys[0] < leftKeys[0]);
    Term left = term.operand(swapped ? 1 : 0);
    Term right = term.operand(swapped ? 0 : 1);
    double bound = right instanceof Constant known ? known.number() : 0;
    if (!Double.isFinite(bound) || mayBeHuge(left, right)) {
      return null;
    }
    Term subject = right instanceof Constant ? left : NumericTerms.call("-", left, right);
    OperatorKind kind = term.kind();
    if (kind == OperatorKind.EQUAL || kind == OperatorKind.NOT_EQUAL) {
      IntervalSet equal =
          Continuity.isContinuous(subject) ? IntervalSet.NONE : IntervalSet.point(bound);
      return test(subject, kind == OperatorKind.EQUAL ? equal : equal.not(), no, yes, unknown);
    }
    boolean strict = kind == OperatorKind.LESS || kind == OperatorKind.GREATER;
    boolean greater = kind == OperatorKind.GREATER || kind == OperatorKind.GREATER_OR_EQUAL;
    IntervalSet passing =
        greater != swapped
            ? (strict ? IntervalSet.above(bound) : IntervalSet.atLeast(bound))
            : (strict ? IntervalSet.below(bound) : IntervalSet.atMost(bound));
    return test(subject, passing, no, yes, unknown);
  }

  /** Whether two sides may be chosen ids, whose difference as DOUBLEs could be a false zero. */
  private static boolean mayBeHuge(Term left, Term right) {
    return !(right instanceof Constant)
        && !left.type().equals(DataType.DOUBLE)
        && SubtermVisitor.find(
                List.of(left, right),
                part -> part instanceof Drawn cell && !cell.variable().tables().isEmpty())
            != null;
  }

  /** The greatest is in an interval if some operand reaches it and none is past it. */
  private static @Nullable RandomEvent extreme(ComputedTerm term, IntervalSet region) {
    boolean greatest = term.is(OperatorKind.GREATEST);
    List<RandomEvent> ways = new ArrayList<>();
    for (int i = 0; i < region.intervals(); i++) {
      IntervalSet up = IntervalSet.atLeast(region.low(i));
      IntervalSet down = IntervalSet.atMost(region.high(i));
      ways.add(
          RandomEvent.any(each(term.operands(), greatest ? up : down))
              .and(RandomEvent.all(each(term.operands(), (greatest ? down : up).withNull(true)))));
    }
    if (region.hasNull()) {
      ways.add(RandomEvent.all(each(term.operands(), IntervalSet.NULL)));
    }
    return RandomEvent.any(ways);
  }

  private static @Nullable RandomEvent total(ComputedTerm term, IntervalSet region) {
    List<Term> random = new ArrayList<>();
    double constant = 0;
    double least = Double.POSITIVE_INFINITY;
    double most = 0;
    for (Term summand : term.operands()) {
      if (summand instanceof Constant known) {
        constant += NumericTerms.of(known);
      } else {
        random.add(summand);
        double step = stepOf(summand);
        least = Math.min(least, step);
        most += step;
      }
    }
    if (random.size() == 1) {
      Term only = random.get(0);
      Term shifted = constant == 0 ? only : NumericTerms.call("+", only, Term.of(constant));
      return within(shifted, region.withNull(region.contains(constant)));
    }
    // A count of rows, of which the region may ask only whether it is zero.
    IntervalSet positive = IntervalSet.between(constant + least, constant + most);
    IntervalSet wanted = region.and(positive);
    if (!(least > 0) || (wanted.hasValues() && !wanted.equals(positive))) {
      return null;
    }
    if (wanted.hasValues() == region.contains(constant)) {
      return RandomEvent.of(wanted.hasValues());
    }
    RandomEvent some =
        RandomEvent.any(
            each(
                Lists.transform(random, summand -> ((ComputedTerm) summand).operand(0)),
                IntervalSet.TRUE));
    return wanted.hasValues() ? some : some.not();
  }

  /**
   * What a summand adds where its condition holds, if that is a constant and it is zero elsewhere.
   */
  private static double stepOf(Term summand) {
    return summand instanceof ComputedTerm choice
            && choice.is(OperatorKind.IF)
            && choice.operand(1) instanceof Constant step
            && choice.operand(2).equals(NumericTerms.ZERO)
        ? step.number()
        : Double.NaN;
  }
}
