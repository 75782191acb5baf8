package org.ulamdb.lineage.event;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.ulamdb.bundle.DataType;
import org.ulamdb.lineage.Term;
import org.ulamdb.lineage.Term.Constant;
import org.ulamdb.lineage.Term.Drawn;
import org.ulamdb.lineage.Terms;

/** Builds arithmetic and comparisons on terms of any numeric type, as DOUBLEs. */
public final class NumericTerms {
  public static final Constant ZERO = Term.of(0);
  public static final Constant ONE = Term.of(1);

  private NumericTerms() {}

  /** The nearest double to a number, a truth value or a date's day. */
  public static double of(Constant constant) {
    return constant.value() instanceof Number number ? number.doubleValue() : constant.number();
  }

  /** Any term that {@link PiecewiseMonotoneFunction#isNumber}, as a DOUBLE. */
  public static Term real(Term term) {
    Constant epoch = new Constant(DataType.DATE, LocalDate.EPOCH);
    return Terms.toDouble(term.type().equals(DataType.DATE) ? Terms.call("-", term, epoch) : term);
  }

  public static Term call(String name, Term first, Term second) {
    return Terms.call(name, real(first), real(second));
  }

  public static Term times(double coefficient, Term term) {
    return coefficient == 1 ? real(term) : call("*", Term.of(coefficient), term);
  }

  /** A value of a cell that has a distribution. */
  public static Constant valueOf(Drawn cell, double value) {
    return cell.type().isInteger() ? new Constant(cell.type(), (long) value) : Term.of(value);
  }

  /** A term that is true where another is among a region's values. */
  public static Term isIn(Term term, IntervalSet region) {
    List<Term> intervals = new ArrayList<>();
    for (int i = 0; i < region.intervals(); i++) {
      intervals.add(
          Terms.and(
              call(">=", term, Term.of(region.low(i))), call("<=", term, Term.of(region.high(i)))));
    }
    return Terms.or(intervals);
  }
}
