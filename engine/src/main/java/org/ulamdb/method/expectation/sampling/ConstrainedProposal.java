package org.ulamdb.method.expectation.sampling;

import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.lineage.RandomVariable;
import org.ulamdb.lineage.SubtermVisitor;
import org.ulamdb.lineage.Term;
import org.ulamdb.lineage.Term.Drawn;
import org.ulamdb.lineage.TermRewriter;
import org.ulamdb.lineage.Terms;
import org.ulamdb.lineage.event.BoundingBox;
import org.ulamdb.lineage.event.CompoundEvent;
import org.ulamdb.lineage.event.DistributionInterval;
import org.ulamdb.lineage.event.EventBuilder;
import org.ulamdb.lineage.event.IntervalSet;
import org.ulamdb.lineage.event.LogScaledNumber;
import org.ulamdb.lineage.event.NumericTerms;
import org.ulamdb.lineage.event.PointwiseEvaluator;
import org.ulamdb.lineage.event.RandomEvent;
import org.ulamdb.random.StreamKeys;
import org.ulamdb.spi.UlamException;
import org.ulamdb.vg.ChoiceLaw;
import org.ulamdb.vg.ParameterTable;
import org.ulamdb.vg.family.Uniform;

/**
 * An importance-sampling proposal for a condition: its variables are drawn only where it may hold,
 * by inverting their distributions inside its {@link BoundingBox}.
 *
 * <p>A rare OR has a box for each alternative. A world then picks one in proportion to its mass,
 * and counts with a chance of one in the number of boxes that hold it (Karp and Luby, 1983).
 */
final class ConstrainedProposal {
  private static final BiFunction<Long, List<Term>, Drawn> UNIFORM =
      RandomVariable.maker(Uniform.family(), 2);

  /** Under these shares of the mass, inverting costs less than rejecting. */
  private static final double NARROW = 0.5;

  private static final double NARROW_UNION = 0.2;

  /** The probability of the rewritten condition, times this, is that of the written one. */
  final LogScaledNumber mass;

  final Term condition;

  /** By key, what stands for each variable that is drawn otherwise. */
  final Map<Long, Drawn> replacements = new HashMap<>();

  /** Takes a key for the variables that it adds. */
  ConstrainedProposal(Term written, RandomEvent event, long key) {
    List<Map<Drawn, IntervalSet>> boxes = boxes(event);
    LogScaledNumber ofBoxes = massOf(boxes);
    mass = ofBoxes.times(narrowChoices(event));
    if (mass.isZero()) {
      condition = Term.FALSE;
      return;
    }
    Map<Drawn, List<ConstrainedGenerator.Choice>> choices = new LinkedHashMap<>();
    double reached = 0;
    for (int i = 0; i < boxes.size(); i++) {
      double from = reached;
      reached = i == boxes.size() - 1 ? 1 : reached + BoundingBox.mass(boxes.get(i)).over(ofBoxes);
      for (Map.Entry<Drawn, IntervalSet> side : boxes.get(i).entrySet()) {
        choices
            .computeIfAbsent(side.getKey(), cell -> new ArrayList<>())
            .add(new ConstrainedGenerator.Choice(from, reached, side.getValue()));
      }
    }
    Term pick = boxes.size() == 1 ? NumericTerms.ZERO : uniform(StreamKeys.combine(key, 0));
    choices.forEach(
        (cell, own) ->
            replacements.put(cell.variable().key(), ConstrainedGenerator.of(cell, own, pick)));
    condition =
        rewriter(replacements)
            .apply(
                boxes.size() == 1
                    ? written
                    : Terms.and(written, counts(boxes, StreamKeys.combine(key, 1))));
  }

  /** Takes from each DiscreteChoice the values that a conjunct rules out. Returns the mass left. */
  private double narrowChoices(RandomEvent event) {
    double left = 1;
    for (RandomEvent conjunct : event.conjuncts()) {
      if (conjunct.variables().length == 1
          && SubtermVisitor.find(conjunct.subjects(), Drawn.class::isInstance) instanceof Drawn cell
          && cell.variable().choices().isPresent()
          && !replacements.containsKey(cell.variable().key())) {
        ChoiceLaw.Choices choices = cell.variable().choices().get();
        double[] chances = choices.chances().clone();
        try {
          LogScaledNumber[] holds =
              new PointwiseEvaluator(List.of(), conjunct).at(choices.values(), chances.length);
          Arrays.setAll(chances, i -> chances[i] * holds[i].toDouble());
        } catch (UlamException neededItsGuard) {
          continue;
        }
        left *= Arrays.stream(chances).sum();
        replacements.put(cell.variable().key(), reweighted(cell, choices.values(), chances));
      }
    }
    return left;
  }

  private static Drawn reweighted(Drawn cell, ColumnVector values, double[] chances) {
    ColumnVector weights = new ColumnVector(DataType.DOUBLE).reset(chances.length);
    System.arraycopy(chances, 0, weights.doubles(), 0, chances.length);
    ColumnVector column = new ColumnVector(values.type()).reset(chances.length);
    column.setRange(0, values, 0, chances.length);
    // A weighted table is read as such, whatever columns the call was written with.
    return new Drawn(
        cell.variable().withTable(new ParameterTable(List.of(column, weights), chances.length)),
        0,
        0);
  }

  static TermRewriter rewriter(Map<Long, Drawn> replacements) {
    return TermRewriter.of(
        term -> term instanceof Drawn cell ? replacements.get(cell.variable().key()) : null);
  }

  private static Term uniform(long key) {
    return UNIFORM.apply(key, List.of(NumericTerms.ZERO, NumericTerms.ONE));
  }

  private static List<Map<Drawn, IntervalSet>> boxes(RandomEvent event) {
    BoundingBox whole = BoundingBox.tightened(event);
    List<Map<Drawn, IntervalSet>> best = whole.isEmpty() ? List.of() : List.of(narrowSides(whole));
    for (RandomEvent conjunct : whole.isEmpty() ? List.<RandomEvent>of() : event.conjuncts()) {
      if (conjunct instanceof CompoundEvent alternatives) {
        List<RandomEvent> bounds = new ArrayList<>();
        whole.regions().forEach((cell, region) -> bounds.add(EventBuilder.atom(cell, region)));
        RandomEvent common = RandomEvent.all(bounds);
        SortedMap<Long, List<Map<Drawn, IntervalSet>>> each = new TreeMap<>();
        for (RandomEvent alternative : alternatives.parts) {
          BoundingBox box = BoundingBox.tightened(alternative.and(common));
          if (!box.isEmpty()) {
            // The order of a group's rows must not decide the draws.
            each.computeIfAbsent(
                    SubtermVisitor.fingerprint(alternative.subjects()), print -> new ArrayList<>())
                .add(narrowSides(box));
          }
        }
        List<Map<Drawn, IntervalSet>> union = each.values().stream().flatMap(List::stream).toList();
        best = massOf(union).over(massOf(best)) < NARROW_UNION ? union : best;
      }
    }
    return best;
  }

  private static Map<Drawn, IntervalSet> narrowSides(BoundingBox box) {
    return Maps.newLinkedHashMap(
        Maps.filterEntries(
            box.regions(),
            side ->
                BoundingBox.mass(side.getKey(), side.getValue()).toDouble() < NARROW
                    && DistributionInterval.isResolved(
                        side.getKey().variable().distribution().orElseThrow(), side.getValue())));
  }

  private static LogScaledNumber massOf(List<Map<Drawn, IntervalSet>> boxes) {
    return boxes.stream()
        .map(box -> BoundingBox.mass(box))
        .reduce(LogScaledNumber.ZERO, LogScaledNumber::plus);
  }

  private static Term counts(List<Map<Drawn, IntervalSet>> boxes, long key) {
    List<Term> holding = new ArrayList<>();
    for (Map<Drawn, IntervalSet> box : boxes) {
      Term inside =
          Terms.and(
              box.entrySet().stream()
                  .map(side -> NumericTerms.isIn(side.getKey(), side.getValue()))
                  .toList());
      holding.add(Terms.choose(inside, NumericTerms.ONE, NumericTerms.ZERO));
    }
    return NumericTerms.call(
        "<", NumericTerms.call("*", uniform(key), Terms.total(holding)), NumericTerms.ONE);
  }
}
