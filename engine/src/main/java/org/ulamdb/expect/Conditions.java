package org.ulamdb.expect;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.Type;
import org.ulamdb.function.OperatorKind;
import org.ulamdb.lineage.Computed;
import org.ulamdb.lineage.Curve;
import org.ulamdb.lineage.Term;
import org.ulamdb.lineage.Term.Constant;
import org.ulamdb.lineage.Term.Drawn;
import org.ulamdb.vg.distribution.Distribution;

/**
 * Normalises a condition to an {@link Event}. It pushes the set of wanted values down through each
 * operation that it can, so that most atoms end as bounds on one variable.
 */
final class Conditions {
  private Conditions() {}

  static Event holds(Term condition) {
    return within(condition, Region.TRUE);
  }

  static Event hasValue(Term term) {
    return within(term, Region.VALUES);
  }

  static Event within(Term term, Region region) {
    if (term instanceof Constant constant) {
      return Event.of(region.contains(constant));
    }
    if (region.isEmpty() || (region.hasAllValues() && (region.hasNull() || !term.mayBeNull()))) {
      return Event.of(!region.isEmpty());
    }
    if (!region.hasValues() && !term.mayBeNull()) {
      return Junction.NEVER;
    }
    Event pushed = term instanceof Computed computed ? push(computed, region) : null;
    return pushed != null ? pushed : atom(term, region);
  }

  /** An atom for a subject that is taken as it is, unless the outcome is plain. */
  static Event atom(Term subject, Region region) {
    Distribution law =
        subject instanceof Drawn cell ? cell.variable().distribution().orElse(null) : null;
    Region possible =
        law != null ? region.on(law) : region.withNull(region.hasNull() && subject.mayBeNull());
    if (possible.isEmpty()) {
      return Junction.NEVER;
    }
    boolean certain =
        law != null
            ? possible.covers(law)
            : possible.hasAllValues() && (possible.hasNull() || !subject.mayBeNull());
    return certain ? Junction.ALWAYS : new Event.Within(subject, possible);
  }

  private static @Nullable Event push(Computed term, Region region) {
    if (term.is(OperatorKind.IF)) {
      Event chosen = holds(term.operand(0));
      Event then = within(term.operand(1), region);
      Event otherwise = within(term.operand(2), region);
      return then.equals(otherwise)
          ? then
          : Event.any(
              List.of(
                  chosen.and(then), otherwise.isNever() ? otherwise : chosen.not().and(otherwise)));
    }
    if (Curve.isWidening(term)) {
      return within(term.operand(0), region);
    }
    if (term.operation().isExtreme()) {
      return extreme(term, region);
    }
    if (term.operation().isStrict() && (region.hasAllValues() || !region.hasValues())) {
      Event defined = Event.all(each(term.operands(), Region.VALUES));
      return region.hasNull() ? defined.not() : defined;
    }
    if (term.type().equals(Type.BOOLEAN)) {
      return truth(term, region.contains(0), region.contains(1), region.hasNull());
    }
    if (term.is(OperatorKind.TOTAL)) {
      return total(term, region);
    }
    Curve curve = Curve.of(term);
    if (curve != null) {
      return within(curve.operand(), region.preimage(curve));
    }
    if (term.variables().length == 1 && term.type().equals(Type.DOUBLE)) {
      // As in x - 0.2 * x. Its rounding changes, which only a continuous value allows.
      Linear sum = Linear.of(term);
      if (sum.weights().size() == 1
          && !sum.weights().containsKey(term)
          && Parts.isContinuous(sum.toTerm())) {
        return within(sum.toTerm(), region);
      }
    }
    return null;
  }

  private static List<Event> each(List<Term> terms, Region region) {
    List<Event> events = new ArrayList<>(terms.size());
    for (Term term : terms) {
      events.add(within(term, region));
    }
    return events;
  }

  /** Takes whether each of the three truth values is wanted. */
  private static @Nullable Event truth(Computed term, boolean no, boolean yes, boolean unknown) {
    Term first = term.operand(0);
    return switch (term.kind()) {
      case AND -> connective(term.operands(), Region.TRUE, yes, no, unknown);
      case OR -> connective(term.operands(), Region.FALSE, no, yes, unknown);
      case NOT -> within(first, Region.truth(yes, no, unknown));
      case IS_TRUE -> within(first, Region.truth(no, yes, no));
      case IS_NOT_TRUE -> within(first, Region.truth(yes, no, yes));
      case IS_FALSE -> within(first, Region.truth(yes, no, no));
      case IS_NOT_FALSE -> within(first, Region.truth(no, yes, yes));
      case IS_NULL -> within(first, Region.truth(no, no, yes));
      case IS_NOT_NULL -> within(first, Region.truth(yes, yes, no));
      case CAST -> first.type().isNumeric() ? test(first, Region.point(0), yes, no, unknown) : null;
      case IN -> in(term, no, yes, unknown);
      case EQUAL, NOT_EQUAL, LESS, LESS_OR_EQUAL, GREATER, GREATER_OR_EQUAL ->
          comparison(term, no, yes, unknown);
      default -> null;
    };
  }

  /**
   * AND or OR, whose value is the neutral one if all operands have it, and the other if any has.
   */
  private static Event connective(
      List<Term> operands, Region neutral, boolean ifNeutral, boolean ifDecided, boolean ifNull) {
    Region deciding = neutral.not().withNull(false);
    // Wanting NULL and a value is the same as not wanting the other value.
    if (ifNeutral != ifDecided) {
      return ifNeutral
          ? Event.all(each(operands, neutral.withNull(ifNull)))
          : Event.any(each(operands, deciding.withNull(ifNull)));
    }
    Event isNull =
        Event.all(each(operands, neutral.withNull(true)))
            .and(Event.any(each(operands, Region.NULL)));
    return ifNull == ifNeutral ? Event.of(ifNull) : ifNull ? isNull : isNull.not();
  }

  /** A test that is true where a subject is in a region, and NULL where that is. */
  private static Event test(
      Term subject, Region passing, boolean no, boolean yes, boolean unknown) {
    Region wanted = no == yes ? (yes ? Region.VALUES : Region.NONE) : yes ? passing : passing.not();
    return within(subject, wanted.withNull(unknown));
  }

  private static @Nullable Event in(Computed term, boolean no, boolean yes, boolean unknown) {
    List<Region> points = new ArrayList<>();
    for (Term item : term.operands().subList(1, term.operands().size())) {
      if (!(item instanceof Constant known) || Double.isNaN(known.number())) {
        return null;
      }
      points.add(Region.point(known.number()));
    }
    return test(
        term.operand(0),
        Parts.isContinuous(term.operand(0)) ? Region.NONE : Region.union(points),
        no,
        yes,
        unknown);
  }

  private static @Nullable Event comparison(
      Computed term, boolean no, boolean yes, boolean unknown) {
    if (!Curve.isNumber(term.operand(0).type()) || term.variables().length == 0) {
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
    Term subject = right instanceof Constant ? left : Numbers.call("-", left, right);
    OperatorKind kind = term.kind();
    if (kind == OperatorKind.EQUAL || kind == OperatorKind.NOT_EQUAL) {
      Region equal = Parts.isContinuous(subject) ? Region.NONE : Region.point(bound);
      return test(subject, kind == OperatorKind.EQUAL ? equal : equal.not(), no, yes, unknown);
    }
    boolean strict = kind == OperatorKind.LESS || kind == OperatorKind.GREATER;
    boolean greater = kind == OperatorKind.GREATER || kind == OperatorKind.GREATER_OR_EQUAL;
    Region passing =
        greater != swapped
            ? (strict ? Region.above(bound) : Region.atLeast(bound))
            : (strict ? Region.below(bound) : Region.atMost(bound));
    return test(subject, passing, no, yes, unknown);
  }

  /** Whether two sides may be chosen ids, whose difference as DOUBLEs could be a false zero. */
  private static boolean mayBeHuge(Term left, Term right) {
    return !(right instanceof Constant)
        && !left.type().equals(Type.DOUBLE)
        && Parts.find(
                List.of(left, right),
                part -> part instanceof Drawn cell && !cell.variable().tables().isEmpty())
            != null;
  }

  /** The greatest is in an interval if some operand reaches it and none is past it. */
  private static @Nullable Event extreme(Computed term, Region region) {
    boolean greatest = term.is(OperatorKind.GREATEST);
    List<Event> ways = new ArrayList<>();
    for (int i = 0; i < region.intervals(); i++) {
      Region up = Region.atLeast(region.low(i));
      Region down = Region.atMost(region.high(i));
      ways.add(
          Event.any(each(term.operands(), greatest ? up : down))
              .and(Event.all(each(term.operands(), (greatest ? down : up).withNull(true)))));
    }
    if (region.hasNull()) {
      ways.add(Event.all(each(term.operands(), Region.NULL)));
    }
    return Event.any(ways);
  }

  private static @Nullable Event total(Computed term, Region region) {
    List<Term> random = new ArrayList<>();
    double constant = 0;
    double least = Double.POSITIVE_INFINITY;
    double most = 0;
    for (Term summand : term.operands()) {
      if (summand instanceof Constant known) {
        constant += Numbers.of(known);
      } else {
        random.add(summand);
        double step = stepOf(summand);
        least = Math.min(least, step);
        most += step;
      }
    }
    if (random.size() == 1) {
      Term only = random.get(0);
      Term shifted = constant == 0 ? only : Numbers.call("+", only, Term.of(constant));
      return within(shifted, region.withNull(region.contains(constant)));
    }
    // A count of rows, of which the region may ask only whether it is zero.
    Region positive = Region.between(constant + least, constant + most);
    Region wanted = region.and(positive);
    if (!(least > 0) || (wanted.hasValues() && !wanted.equals(positive))) {
      return null;
    }
    if (wanted.hasValues() == region.contains(constant)) {
      return Event.of(wanted.hasValues());
    }
    Event some =
        Event.any(
            each(Lists.transform(random, summand -> ((Computed) summand).operand(0)), Region.TRUE));
    return wanted.hasValues() ? some : some.not();
  }

  /**
   * What a summand adds where its condition holds, if that is a constant and it is zero elsewhere.
   */
  private static double stepOf(Term summand) {
    return summand instanceof Computed choice
            && choice.is(OperatorKind.IF)
            && choice.operand(1) instanceof Constant step
            && choice.operand(2).equals(Numbers.ZERO)
        ? step.number()
        : Double.NaN;
  }
}
