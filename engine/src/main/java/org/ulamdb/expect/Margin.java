package org.ulamdb.expect;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ulamdb.bundle.Type;
import org.ulamdb.bundle.Vector;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.lineage.Circuit;
import org.ulamdb.lineage.Curve;
import org.ulamdb.lineage.Evaluation;
import org.ulamdb.lineage.Sampling;
import org.ulamdb.lineage.Term;
import org.ulamdb.lineage.Terms;

/**
 * The importance function for splitting: a signed distance to an event, which is zero or more
 * wherever the event holds. It is the least over an AND and the greatest over an OR, of distances
 * in units of their usual spread.
 */
final class Margin {
  private static final int TRIAL_WORLDS = 256;
  private static final double FARTHEST = 1e300;

  private final Map<Term, Double> spreads = new HashMap<>();

  private Margin() {}

  static Term of(Event event, Runnable checkCancelled) {
    Margin margin = new Margin();
    List<Term> subjects = event.subjects().stream().filter(Margin::isMeasured).distinct().toList();
    Circuit circuit = new Circuit(subjects.stream().map(Numbers::real).toList(), checkCancelled);
    Vector[] trials =
        new Evaluation(circuit, Sampling.plain(), checkCancelled)
            .evaluate(Worlds.range(0, TRIAL_WORLDS));
    for (int i = 0; i < trials.length; i++) {
      margin.spreads.put(subjects.get(i), spread(trials[i]));
    }
    Term floored = Terms.extreme(List.of(margin.of(event), Term.of(-FARTHEST)), true);
    return Terms.extreme(List.of(floored, Term.of(FARTHEST)), false);
  }

  private static boolean isMeasured(Term subject) {
    return Curve.isNumber(subject.type());
  }

  private static double spread(Vector trials) {
    double[] values =
        IntStream.range(0, TRIAL_WORLDS)
            .filter(i -> !trials.isNull(i))
            .mapToDouble(trials::getDouble)
            .sorted()
            .toArray();
    double spread =
        values.length == 0 ? 0 : values[values.length * 9 / 10] - values[values.length / 10];
    return spread > 0 && Double.isFinite(spread) ? spread : 1;
  }

  private Term of(Event event) {
    if (event instanceof Junction junction) {
      return junction.parts.isEmpty()
          ? Term.of(junction.any ? -1 : 0)
          : Terms.extreme(junction.parts.stream().map(this::of).toList(), junction.any);
    }
    Event.Within atom = (Event.Within) event;
    Region region = atom.region();
    Term ofValue =
        isMeasured(atom.subject()) && region.hasValues()
            ? distance(atom.subject(), region)
            : Term.of(region.hasValues() ? 0 : -1);
    return region.hasNull()
        ? Terms.choose(Terms.isNotNull(atom.subject()), ofValue, Numbers.ZERO)
        : ofValue;
  }

  private Term distance(Term subject, Region region) {
    if (subject.type().equals(Type.BOOLEAN)) {
      return Terms.choose(Numbers.isIn(subject, region), Numbers.ZERO, Term.of(-1));
    }
    List<Term> intervals = new ArrayList<>();
    for (int i = 0; i < region.intervals(); i++) {
      List<Term> sides = new ArrayList<>();
      if (Double.isFinite(region.low(i))) {
        sides.add(Numbers.call("-", subject, Term.of(region.low(i))));
      }
      if (Double.isFinite(region.high(i))) {
        sides.add(Numbers.call("-", Term.of(region.high(i)), subject));
      }
      intervals.add(sides.isEmpty() ? Numbers.ZERO : Terms.extreme(sides, false));
    }
    return Numbers.times(1 / requireNonNull(spreads.get(subject)), Terms.extreme(intervals, true));
  }
}
