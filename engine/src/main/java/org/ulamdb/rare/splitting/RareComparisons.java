package org.ulamdb.rare.splitting;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.function.OperatorKind;
import org.ulamdb.lineage.CircuitEvaluator;
import org.ulamdb.lineage.ComputedTerm;
import org.ulamdb.lineage.GeneratorProvider;
import org.ulamdb.lineage.LineageCircuit;
import org.ulamdb.lineage.RandomVariable;
import org.ulamdb.lineage.SubtermVisitor;
import org.ulamdb.lineage.Term;
import org.ulamdb.lineage.TermRewriter;
import org.ulamdb.lineage.Terms;
import org.ulamdb.lineage.UsualSpread;
import org.ulamdb.rare.tail.TailDomain;
import org.ulamdb.vg.family.Normal;

/**
 * The ways into a tail that open when a comparison of several variables turns, as when a sum passes
 * a limit and brings a penalty. The measure does not rise on the way there, so splitting must climb
 * the comparison's margin first.
 */
final class RareComparisons {
  private static final int WORLDS = 128;

  /** A comparison is rare if it comes out one way in no more of those worlds than this. */
  private static final int SELDOM = 6;

  private static final int MOST_COMPARISONS = 20_000;
  private static final long MOST_VARIABLES = 2_000_000;

  /** More sets than this are climbed as one. */
  private static final int FEW = 8;

  /** While a comparison is searched, it stands for a normal variable that is beyond this. */
  private static final double STAND_IN_DEPTH = 3;

  /**
   * No margin leads to a set's other members, so it opens no way if they are rarer than this. It is
   * left to the triggers, which hold those members in their states.
   */
  private static final double RAREST_OTHERS = 3e-4;

  private static final BiFunction<Long, List<Term>, Term.Drawn> NORMAL =
      RandomVariable.maker(Normal.family(), 2);

  /** Scores on the way to a set lie this far below any value of the measure. */
  private static final double APPROACH = 1e200;

  private static final double FARTHEST = 1e90;

  private final Term measure;
  private final boolean upper;
  private final List<Turn> turns;

  /** A comparison, and the truth value that it seldom has. */
  record Turn(ComputedTerm comparison, boolean rare) {
    Term holds() {
      return rare ? comparison : Terms.call("is false", comparison);
    }

    /** It rises to 0 as the comparison comes near to turning. */
    Term margin() {
      boolean greater =
          comparison.is(OperatorKind.GREATER) || comparison.is(OperatorKind.GREATER_OR_EQUAL);
      int high = greater == rare ? 0 : 1;
      return Terms.call(
          "-",
          Terms.toDouble(comparison.operand(high)),
          Terms.toDouble(comparison.operand(1 - high)));
    }
  }

  /** A part of the tail: the worlds in which a condition holds, which a margin leads up to. */
  record Way(Term condition, Term margin) {}

  /** The ways, and whether the measure stays short of the tail in all other worlds. */
  record Found(List<Way> ways, boolean exhaustive) {}

  RareComparisons(Term measure, boolean upper) {
    this.measure = measure;
    this.upper = upper;
    turns = turnsOf(measure);
  }

  boolean isEmpty() {
    return turns.isEmpty();
  }

  private static List<Turn> turnsOf(Term measure) {
    Set<Term> found = new LinkedHashSet<>();
    new SubtermVisitor(
            part -> {
              if (isOrdering(part)) {
                found.add(part);
              }
              return found.size() <= MOST_COMPARISONS;
            })
        .visit(measure);
    List<Term> all = List.copyOf(found);
    if (all.isEmpty()
        || all.size() > MOST_COMPARISONS
        || all.stream().mapToLong(each -> each.variables().length).sum() > MOST_VARIABLES) {
      return List.of();
    }
    ColumnVector[] truths =
        new CircuitEvaluator(new LineageCircuit(all), GeneratorProvider.plain())
            .evaluate(Worlds.range(0, WORLDS));
    List<Turn> turns = new ArrayList<>();
    for (int i = 0; i < truths.length; i++) {
      ColumnVector truth = truths[i];
      long[] counts = new long[2];
      IntStream.range(0, WORLDS)
          .filter(world -> !truth.isNull(world))
          .forEach(world -> counts[(int) truth.getLong(world)]++);
      if (Math.min(counts[0], counts[1]) <= SELDOM && Math.max(counts[0], counts[1]) > SELDOM) {
        turns.add(new Turn((ComputedTerm) all.get(i), counts[1] < counts[0]));
      }
    }
    return turns;
  }

  /** The search for triggers finds where a comparison of one variable turns. */
  private static boolean isOrdering(Term term) {
    return term instanceof ComputedTerm call
        && call.kind().isComparison()
        && !call.is(OperatorKind.EQUAL)
        && !call.is(OperatorKind.NOT_EQUAL)
        && call.operands().stream().allMatch(side -> side.type().isNumeric())
        && call.variables().length > 1;
  }

  /** Finds the sets of comparisons whose turning brings an ordinary world up to a score. */
  Found waysTo(double score, long key, SamplerResources resources) {
    Set<Term> all = turns.stream().map(Turn::comparison).collect(Collectors.toSet());
    List<Turn> innermost =
        turns.stream()
            .filter(
                turn -> SubtermVisitor.find(turn.comparison().operands(), all::contains) == null)
            .toList();
    Set<List<Turn>> sets = new LinkedHashSet<>(cutSets(innermost, score, key, resources));
    if (sets.isEmpty() && innermost.size() < turns.size()) {
      sets.addAll(cutSets(turns, score, key, resources));
    }
    List<Way> ways = ways(List.copyOf(sets));
    return new Found(ways, !ways.isEmpty() && isOutOfReachWithout(sets, score));
  }

  private List<List<Turn>> cutSets(
      List<Turn> candidates, double score, long key, SamplerResources resources) {
    Map<Long, Turn> byKey = new HashMap<>();
    Map<Term, Term> standIns = new HashMap<>();
    for (Turn turn : candidates) {
      long own = SubtermVisitor.fingerprint(List.of(turn.comparison()));
      if (byKey.putIfAbsent(own, turn) == null) {
        Term variable = NORMAL.apply(own, List.of(Term.of(0), Term.of(1)));
        standIns.put(
            turn.comparison(),
            Terms.call(turn.rare() ? ">" : "<", variable, Term.of(STAND_IN_DEPTH)));
      }
    }
    ScoreModel model =
        new LineageScoreModel(
            Term.TRUE, TermRewriter.of(standIns::get).apply(measure), upper, List.of());
    return CutSetSearch.triggersOf(model, score, key, resources).all().stream()
        .filter(trigger -> trigger.halfSpace().equals(HalfSpace.ALL))
        .filter(
            trigger ->
                TailTriggers.Trigger.probabilityOf(
                        trigger.ranges().stream()
                            .filter(range -> !byKey.containsKey(range.place().stream()))
                            .toList())
                    >= RAREST_OTHERS)
        .map(
            trigger ->
                trigger.ranges().stream()
                    .flatMap(range -> Stream.ofNullable(byKey.get(range.place().stream())))
                    .toList())
        .filter(set -> !set.isEmpty())
        .toList();
  }

  private boolean isOutOfReachWithout(Set<List<Turn>> sets, double score) {
    Map<Term, Term> usual = new HashMap<>();
    sets.stream()
        .filter(set -> set.size() == 1 && !set.get(0).comparison().mayBeNull())
        .forEach(
            set -> usual.put(set.get(0).comparison(), set.get(0).rare() ? Term.FALSE : Term.TRUE));
    return LineageScoreModel.ceiling(TermRewriter.of(usual::get).apply(measure), upper) < score;
  }

  /** Margins are measured in their usual spreads, so that their units do not matter. */
  private static List<Way> ways(List<List<Turn>> sets) {
    List<Turn> members = sets.stream().flatMap(List::stream).distinct().toList();
    double[] spreads = UsualSpread.of(members.stream().map(Turn::margin).toList());
    Map<Turn, Term> margins = new HashMap<>();
    for (int i = 0; i < spreads.length; i++) {
      margins.put(
          members.get(i), Terms.call("*", members.get(i).margin(), Term.of(1 / spreads[i])));
    }
    List<Way> ways =
        sets.stream()
            .map(
                set ->
                    new Way(
                        Terms.and(set.stream().map(Turn::holds).toList()),
                        Terms.extreme(
                            set.stream().map(turn -> requireNonNull(margins.get(turn))).toList(),
                            false)))
            .toList();
    return ways.size() <= FEW
        ? ways
        : List.of(
            new Way(
                Terms.or(ways.stream().map(Way::condition).toList()),
                Terms.extreme(ways.stream().map(Way::margin).toList(), true)));
  }

  /**
   * The measure where a way's condition holds, and elsewhere a far lower score that leads there.
   */
  Term climbing(Way way) {
    Term shortOf =
        Terms.extreme(List.of(Terms.call("-", Term.of(1), way.margin()), Term.of(FARTHEST)), false);
    Term approach = Terms.extreme(List.of(shortOf, Term.of(1)), true);
    return Terms.choose(
        way.condition(), measure, Terms.call("*", approach, Term.of(upper ? -APPROACH : APPROACH)));
  }

  /** The tail of {@link #climbing} that holds a way's worlds from a score up. */
  TailDomain from(double score) {
    return new TailDomain(
        upper, false, new TailDomain.Threshold((upper ? 1 : -1) * Math.max(score, -APPROACH / 2)));
  }
}
