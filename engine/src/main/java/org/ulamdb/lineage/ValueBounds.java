package org.ulamdb.lineage;

import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.DataType;
import org.ulamdb.vg.ChoiceLaw;
import org.ulamdb.vg.distribution.Distribution;

/**
 * An interval that holds a term's value in every world, found by interval arithmetic. The range may
 * be wider than the truth, as for {@code x - x}. A truth value counts as 0 or 1, and a date as its
 * day.
 *
 * @param least above {@code greatest} if it is always NULL
 */
public record ValueBounds(double least, double greatest, boolean mayBeNull) {
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private static final ValueBounds NULL = new ValueBounds(INFINITY, -INFINITY, true);

  public static ValueBounds of(Term term) {
    return of(term, cell -> null);
  }

  /** The bounds when some cells are known to be in narrower ranges; null for the others. */
  public static ValueBounds of(Term term, Function<Term.Drawn, @Nullable ValueBounds> narrowed) {
    return new IntervalArithmetic(narrowed).of(term);
  }

  public boolean isAlwaysNull() {
    return least > greatest;
  }

  /** Of a condition: false if it holds in no world. */
  public boolean mayBeTrue() {
    return greatest >= 1;
  }

  public boolean isAlwaysTrue() {
    return least == 1 && !mayBeNull;
  }

  /** Of a value that is one or the other. */
  ValueBounds or(ValueBounds other) {
    return new ValueBounds(
        Math.min(least, other.least),
        Math.max(greatest, other.greatest),
        mayBeNull || other.mayBeNull);
  }

  /** NaN, as from infinity minus infinity, stands for an unknown end. */
  static ValueBounds between(double first, double second) {
    return Double.isNaN(first) || Double.isNaN(second)
        ? new ValueBounds(-INFINITY, INFINITY, false)
        : new ValueBounds(Math.min(first, second), Math.max(first, second), false);
  }

  static ValueBounds truth(boolean mayBeFalse, boolean mayBeTrue, boolean mayBeNull) {
    return mayBeFalse || mayBeTrue
        ? new ValueBounds(mayBeFalse ? 0 : 1, mayBeTrue ? 1 : 0, mayBeNull)
        : NULL;
  }

  static ValueBounds ofNull() {
    return NULL;
  }

  ValueBounds withNull(boolean also) {
    return new ValueBounds(least, greatest, mayBeNull || also);
  }

  /** All that a term's type allows. */
  static ValueBounds unknown(Term term) {
    return term.type().equals(DataType.BOOLEAN)
        ? new ValueBounds(0, 1, term.mayBeNull())
        : new ValueBounds(-INFINITY, INFINITY, term.mayBeNull());
  }

  static ValueBounds ofConstant(Term.Constant constant) {
    return constant.value() == null ? NULL : between(constant.number(), constant.number());
  }

  /** The values that a cell's call can give. */
  static ValueBounds ofCell(Term.Drawn cell, Function<Term, ValueBounds> ofArgument) {
    RandomVariable variable = cell.variable();
    Optional<Distribution> law = variable.distribution();
    if (law.isPresent()) {
      return between(law.get().minimum(), law.get().maximum());
    }
    Optional<ChoiceLaw.Choices> choices = variable.choices();
    if (choices.isPresent()) {
      double[] chances = choices.get().chances();
      return IntStream.range(0, chances.length)
          .filter(i -> chances[i] > 0)
          .mapToObj(i -> ofConstant(Term.Constant.at(choices.get().values(), i)))
          .reduce(ValueBounds::or)
          .orElse(NULL);
    }
    if (!cell.type().isNumeric()
        || !variable.call().outputs().get(cell.column()).name().equals("value")) {
      return unknown(cell);
    }
    return switch (variable.call().properties().support()) {
      case ANY -> unknown(cell);
      case NOT_NEGATIVE -> new ValueBounds(0, INFINITY, cell.mayBeNull());
      case UNIT_INTERVAL -> new ValueBounds(0, 1, cell.mayBeNull());
      case AMONG_ARGUMENTS ->
          variable.arguments().stream().map(ofArgument).reduce(ValueBounds::or).orElseThrow();
    };
  }
}
