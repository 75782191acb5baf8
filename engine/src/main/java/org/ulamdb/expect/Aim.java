package org.ulamdb.expect;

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
import org.ulamdb.bundle.Type;
import org.ulamdb.bundle.Vector;
import org.ulamdb.lineage.Rewriter;
import org.ulamdb.lineage.Term;
import org.ulamdb.lineage.Term.Drawn;
import org.ulamdb.lineage.Terms;
import org.ulamdb.lineage.Variable;
import org.ulamdb.random.Keys;
import org.ulamdb.spi.UlamException;
import org.ulamdb.vg.ChoiceLaw;
import org.ulamdb.vg.ParameterTable;
import org.ulamdb.vg.distribution.Uniform;

/**
 * An importance-sampling proposal for a condition: its variables are drawn only where it may hold,
 * by inverting their distributions inside its {@link Box}.
 *
 * <p>A rare OR has a box for each alternative. A world then picks one in proportion to its mass,
 * and counts with a chance of one in the number of boxes that hold it (Karp and Luby, 1983).
 */
final class Aim {
  private static final BiFunction<Long, List<Term>, Drawn> UNIFORM =
      Variable.maker(Uniform.family(), 2);

  /** Under these shares of the mass, inverting costs less than rejecting. */
  private static final double NARROW = 0.5;

  private static final double NARROW_UNION = 0.2;

  /** The probability of the rewritten condition, times this, is that of the written one. */
  final Amount mass;

  final Term condition;

  /** By key, what stands for each variable that is drawn otherwise. */
  final Map<Long, Drawn> replacements = new HashMap<>();

  /** Takes a key for the variables that it adds. */
  Aim(Term written, Event event, long key) {
    List<Map<Drawn, Region>> boxes = boxes(event);
    Amount ofBoxes = massOf(boxes);
    mass = ofBoxes.times(narrowChoices(event));
    if (mass.isZero()) {
      condition = Term.FALSE;
      return;
    }
    Map<Drawn, List<Confined.Choice>> choices = new LinkedHashMap<>();
    double reached = 0;
    for (int i = 0; i < boxes.size(); i++) {
      double from = reached;
      reached = i == boxes.size() - 1 ? 1 : reached + Box.mass(boxes.get(i)).over(ofBoxes);
      for (Map.Entry<Drawn, Region> side : boxes.get(i).entrySet()) {
        choices
            .computeIfAbsent(side.getKey(), cell -> new ArrayList<>())
            .add(new Confined.Choice(from, reached, side.getValue()));
      }
    }
    Term pick = boxes.size() == 1 ? Numbers.ZERO : uniform(Keys.combine(key, 0));
    choices.forEach(
        (cell, own) -> replacements.put(cell.variable().key(), Confined.of(cell, own, pick)));
    condition =
        rewriter(replacements)
            .apply(
                boxes.size() == 1
                    ? written
                    : Terms.and(written, counts(boxes, Keys.combine(key, 1))));
  }

  /** Takes from each DiscreteChoice the values that a conjunct rules out. Returns the mass left. */
  private double narrowChoices(Event event) {
    double left = 1;
    for (Event conjunct : event.conjuncts()) {
      if (conjunct.variables().length == 1
          && Parts.find(conjunct.subjects(), Drawn.class::isInstance) instanceof Drawn cell
          && cell.variable().choices().isPresent()
          && !replacements.containsKey(cell.variable().key())) {
        ChoiceLaw.Choices choices = cell.variable().choices().get();
        double[] chances = choices.chances().clone();
        try {
          Amount[] holds = new Pointwise(List.of(), conjunct).at(choices.values(), chances.length);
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

  private static Drawn reweighted(Drawn cell, Vector values, double[] chances) {
    Vector weights = new Vector(Type.DOUBLE).reset(chances.length);
    System.arraycopy(chances, 0, weights.doubles(), 0, chances.length);
    Vector column = new Vector(values.type()).reset(chances.length);
    column.setRange(0, values, 0, chances.length);
    // A weighted table is read as such, whatever columns the call was written with.
    return new Drawn(
        cell.variable().withTable(new ParameterTable(List.of(column, weights), chances.length)),
        0,
        0);
  }

  static Rewriter rewriter(Map<Long, Drawn> replacements) {
    return Rewriter.of(
        term -> term instanceof Drawn cell ? replacements.get(cell.variable().key()) : null);
  }

  private static Term uniform(long key) {
    return UNIFORM.apply(key, List.of(Numbers.ZERO, Numbers.ONE));
  }

  private static List<Map<Drawn, Region>> boxes(Event event) {
    Box whole = Box.tightened(event);
    List<Map<Drawn, Region>> best = whole.isEmpty() ? List.of() : List.of(narrowSides(whole));
    for (Event conjunct : whole.isEmpty() ? List.<Event>of() : event.conjuncts()) {
      if (conjunct instanceof Junction alternatives) {
        List<Event> bounds = new ArrayList<>();
        whole.regions().forEach((cell, region) -> bounds.add(Conditions.atom(cell, region)));
        Event common = Event.all(bounds);
        SortedMap<Long, List<Map<Drawn, Region>>> each = new TreeMap<>();
        for (Event alternative : alternatives.parts) {
          Box box = Box.tightened(alternative.and(common));
          if (!box.isEmpty()) {
            // The order of a group's rows must not decide the draws.
            each.computeIfAbsent(
                    Parts.fingerprint(alternative.subjects()), print -> new ArrayList<>())
                .add(narrowSides(box));
          }
        }
        List<Map<Drawn, Region>> union = each.values().stream().flatMap(List::stream).toList();
        best = massOf(union).over(massOf(best)) < NARROW_UNION ? union : best;
      }
    }
    return best;
  }

  private static Map<Drawn, Region> narrowSides(Box box) {
    return Maps.newLinkedHashMap(
        Maps.filterEntries(
            box.regions(),
            side ->
                Box.mass(side.getKey(), side.getValue()).toDouble() < NARROW
                    && Slice.isResolved(
                        side.getKey().variable().distribution().orElseThrow(), side.getValue())));
  }

  private static Amount massOf(List<Map<Drawn, Region>> boxes) {
    return boxes.stream().map(box -> Box.mass(box)).reduce(Amount.ZERO, Amount::plus);
  }

  private static Term counts(List<Map<Drawn, Region>> boxes, long key) {
    List<Term> holding = new ArrayList<>();
    for (Map<Drawn, Region> box : boxes) {
      Term inside =
          Terms.and(
              box.entrySet().stream()
                  .map(side -> Numbers.isIn(side.getKey(), side.getValue()))
                  .toList());
      holding.add(Terms.choose(inside, Numbers.ONE, Numbers.ZERO));
    }
    return Numbers.call("<", Numbers.call("*", uniform(key), Terms.total(holding)), Numbers.ONE);
  }
}
