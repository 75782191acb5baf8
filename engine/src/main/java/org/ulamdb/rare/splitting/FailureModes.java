package org.ulamdb.rare.splitting;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.ulamdb.function.OperatorKind;
import org.ulamdb.lineage.ComputedTerm;
import org.ulamdb.lineage.SubtermVisitor;
import org.ulamdb.lineage.Term;
import org.ulamdb.lineage.Terms;
import org.ulamdb.lineage.UsualSpread;

/**
 * The modes of a measure that is the most extreme of several alternatives, as a series system fails
 * by the least of its margins. Splitting on the measure follows the alternative that leads near the
 * median, which far out may not be the likeliest. So each mode is climbed by its own score.
 *
 * @param measure a DOUBLE
 * @param upper whether its large values are the tail
 * @param modes DOUBLEs, of which the measure is the most extreme wherever it is past the plateau
 * @param plateau the score of the constant alternatives, or minus infinity
 */
public record FailureModes(Term measure, boolean upper, List<Term> modes, double plateau) {
  /** In the place of a mode's number, it stands for the measure itself. */
  public static final int WHOLE = -1;

  /** More alternatives than this are joined with those of a similar spread. */
  private static final int FEW = 8;

  /** A constant this far off only keeps a measure finite, and is no plateau. */
  private static final double UNBOUNDED = 1e299;

  private static final double SIMILAR = 2;
  private static final int MOST_ALTERNATIVES = 10_000;
  private static final int MOST_DEPTH = 12;

  /** Finds them. There are none if the measure is its own only mode. */
  public static FailureModes of(Term measure, boolean upper) {
    FailureModes none = new FailureModes(measure, upper, List.of(), Double.NEGATIVE_INFINITY);
    List<Term> all = alternatives(measure, upper, MOST_DEPTH);
    if (all.size() == 1 || all.size() > MOST_ALTERNATIVES) {
      return none;
    }
    double plateau =
        all.stream()
            .filter(Term.Constant.class::isInstance)
            .mapToDouble(each -> (upper ? 1 : -1) * ((Term.Constant) each).number())
            .max()
            .orElse(Double.NEGATIVE_INFINITY);
    List<Term> compound =
        all.stream().filter(each -> each.variables().length > 1).distinct().toList();
    List<List<Term>> groups =
        new ArrayList<>(
            compound.size() <= FEW ? compound.stream().map(List::of).toList() : bySpread(compound));
    // The search for triggers finds the far tail of each single variable.
    groups.add(all.stream().filter(each -> each.variables().length == 1).toList());
    List<Term> modes =
        groups.stream()
            .filter(group -> !group.isEmpty())
            .map(group -> Terms.extreme(group, upper))
            .sorted(Comparator.comparingLong(mode -> SubtermVisitor.fingerprint(List.of(mode))))
            .toList();
    return modes.size() > 1 || plateau > -UNBOUNDED
        ? new FailureModes(measure, upper, modes, plateau + 0.0)
        : none;
  }

  /**
   * Looks through the arithmetic and the caps around an extreme. Rounding keeps order, so that is
   * exact.
   */
  private static List<Term> alternatives(Term term, boolean upper, int depth) {
    if (depth == 0 || !(term instanceof ComputedTerm computed)) {
      return List.of(term);
    }
    List<Term> operands = computed.operands();
    if (computed.is(upper ? OperatorKind.GREATEST : OperatorKind.LEAST)
        && operands.stream().noneMatch(Term::mayBeNull)) {
      return operands.stream()
          .flatMap(each -> alternatives(each, upper, depth - 1).stream())
          .toList();
    }
    for (int i = 0; i < Math.min(2, operands.size()); i++) {
      int direction = direction(computed, i);
      List<Term> inner =
          direction == 0
              ? List.of()
              : alternatives(operands.get(i), upper == (direction > 0), depth - 1);
      if (inner.size() > 1) {
        int place = i;
        return inner.stream().map(each -> with(computed, place, each)).toList();
      }
    }
    return List.of(term);
  }

  /** 1 if a term rises with an operand, −1 if it falls, and 0 if that is not known. */
  private static int direction(ComputedTerm term, int operand) {
    int last = term.operands().size() - 1;
    return switch (term.kind()) {
      case ADD -> 1;
      case GREATEST, LEAST -> term.operands().stream().anyMatch(Term::mayBeNull) ? 0 : 1;
      case EXACT, CAST -> term.type().isNumeric() && term.operand(0).type().isNumeric() ? 1 : 0;
      case SUBTRACT -> operand == last ? -1 : 1;
      case MULTIPLY -> signOf(term.operand(1 - operand));
      case DIVIDE -> operand == 0 ? signOf(term.operand(1)) : 0;
      default -> 0;
    };
  }

  private static int signOf(Term term) {
    return term instanceof Term.Constant constant ? (int) Math.signum(constant.number()) : 0;
  }

  private static Term with(ComputedTerm term, int place, Term operand) {
    List<Term> operands = new ArrayList<>(term.operands());
    operands.set(place, operand);
    return Terms.apply(term.operation(), operands, term.guard());
  }

  private static Collection<List<Term>> bySpread(List<Term> alternatives) {
    double[] spreads = UsualSpread.of(alternatives);
    NavigableMap<Double, List<Term>> byLeast = new TreeMap<>();
    for (double spread : Arrays.stream(spreads).sorted().toArray()) {
      if (byLeast.isEmpty() || spread > SIMILAR * byLeast.lastKey()) {
        byLeast.put(spread, new ArrayList<>());
      }
    }
    for (int i = 0; i < spreads.length; i++) {
      requireNonNull(byLeast.floorEntry(spreads[i])).getValue().add(alternatives.get(i));
    }
    return byLeast.values();
  }

  /**
   * The model whose score is one mode or, for {@link #WHOLE}, the measure. A mode's has a further
   * output, which is true where it is the first to be as extreme as the measure.
   */
  public ScoreModel model(int mode, Term condition, List<Term> outputs) {
    if (mode == WHOLE) {
      return new LineageScoreModel(condition, measure, upper, outputs);
    }
    List<Term> leads = new ArrayList<>(List.of(Terms.call("=", modes.get(mode), measure)));
    modes
        .subList(0, mode)
        .forEach(earlier -> leads.add(Terms.isNotTrue(Terms.call("=", earlier, measure))));
    List<Term> marked = new ArrayList<>(outputs);
    marked.add(Terms.and(leads));
    return new LineageScoreModel(condition, modes.get(mode), upper, marked);
  }
}
