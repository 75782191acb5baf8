package org.ulamdb.expect;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.Type;
import org.ulamdb.bundle.Vector;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.inference.Diagnostic;
import org.ulamdb.lineage.Bounds;
import org.ulamdb.lineage.Circuit;
import org.ulamdb.lineage.Evaluation;
import org.ulamdb.lineage.NoLineage;
import org.ulamdb.lineage.Rewriter;
import org.ulamdb.lineage.Sampling;
import org.ulamdb.lineage.Term;
import org.ulamdb.lineage.Term.Constant;
import org.ulamdb.lineage.Term.Drawn;
import org.ulamdb.lineage.Terms;
import org.ulamdb.lineage.Variable;
import org.ulamdb.lineage.VariableKeys;
import org.ulamdb.random.Keys;
import org.ulamdb.vg.Generator;
import org.ulamdb.vg.VgCall;

/**
 * Monte Carlo estimates of a condition's probability and of some values' conditional means (PIP,
 * algorithm 4.2).
 *
 * <p>Each independent part of the condition is exact if it can be. Otherwise it is drawn inside its
 * bounds, then by rejection, and if that is too wasteful by splitting. The values take the hits of
 * the parts that they depend on side by side.
 */
final class Sampler {
  private static final int BLOCK = 1 << 10;

  private final Exactness exact;
  private final Effort effort;
  private final long key;
  private final Runnable poll;

  Sampler(Exactness exact, Effort effort, long key) {
    this.exact = exact;
    this.effort = effort;
    this.key = key;
    poll = effort.setup().checkCancelled();
  }

  /** Takes DOUBLEs that are not NULL where the condition holds, and gives an estimate for each. */
  List<Estimate> estimate(Term writtenCondition, List<Term> writtenValues) {
    Rewriter normals = Normals.reduction(List.of(writtenCondition), writtenValues);
    Term condition = normals == null ? writtenCondition : normals.apply(writtenCondition);
    List<Term> conjuncts = Parts.conjuncts(condition);
    List<Term> values =
        assuming(conjuncts, List.of())
            .apply(normals == null ? writtenValues : normals.apply(writtenValues));
    requireOneRowEach(List.of(condition));
    requireOneRowEach(values);
    long[] needed = keys(new Circuit(values, poll));
    Estimate apart = Estimate.CERTAIN;
    List<Term> linked = new ArrayList<>();
    for (Term part : independentParts(conjuncts)) {
      if (needed.length > 0 && VariableKeys.overlap(needed, keysWithGuards(part))) {
        linked.add(part);
      } else if (apart.isPossible()) {
        apart = apart.and(together(List.of(part), List.of(Numbers.ONE)).get(0));
      }
    }
    List<Estimate> estimates = new ArrayList<>();
    for (Estimate own :
        apart.isPossible() ? together(linked, values) : Collections.nCopies(values.size(), apart)) {
      estimates.add(own.and(apart));
    }
    return estimates;
  }

  /** Each row of a call would draw all its other rows again. */
  private void requireOneRowEach(List<Term> terms) {
    Predicate<Term> isOfMany =
        part ->
            part instanceof Drawn cell
                && !(cell.variable().call().rows() instanceof VgCall.Rows.One);
    if (!effort.areFew() && Parts.find(terms, isOfMany) instanceof Drawn cell) {
      throw new NoLineage("the rows of " + cell.variable().call().name());
    }
  }

  /** Takes some conjuncts but for a few to hold, which frees guards of them. */
  private static Rewriter assuming(List<Term> conjuncts, List<Term> but) {
    Set<Term> assumed = new HashSet<>(conjuncts);
    but.forEach(assumed::remove);
    return Rewriter.of(
        term ->
            assumed.isEmpty()
                ? term
                : term.type().equals(Type.BOOLEAN) && assumed.contains(term) ? Term.TRUE : null);
  }

  /** A guard that still mentions another part's variable joins the two. */
  private List<Term> independentParts(List<Term> conjuncts) {
    List<Term> parts = new ArrayList<>();
    for (List<Term> group : Components.of(conjuncts, Term::variables)) {
      poll.run();
      parts.add(assuming(conjuncts, group).apply(Terms.and(group)));
    }
    Map<Term, long[]> keys = new HashMap<>();
    return Components.of(parts, part -> keys.computeIfAbsent(part, this::keysWithGuards)).stream()
        .map(Terms::and)
        .toList();
  }

  private long[] keysWithGuards(Term term) {
    return keys(new Circuit(List.of(term), poll));
  }

  static long[] keys(Circuit circuit) {
    return circuit.variables().stream().mapToLong(Variable::key).sorted().distinct().toArray();
  }

  static Generator keyed(Generator generator, long stream) {
    return (key, worlds, scalars, tables, receiver) ->
        generator.generate(Keys.combine(key, stream), worlds, scalars, tables, receiver);
  }

  /** The estimates under some parts, on which the values depend unless they are constant. */
  private List<Estimate> together(List<Term> parts, List<Term> values) {
    List<Event> events = parts.stream().map(Conditions::holds).toList();
    List<@Nullable Amount> probabilities = new ArrayList<>();
    Amount known = Amount.ONE;
    for (Event event : events) {
      Amount probability = exact.probability(event);
      probabilities.add(probability);
      known = probability == null ? known : known.times(probability);
    }
    if (known.isZero()) {
      return Collections.nCopies(values.size(), Estimate.IMPOSSIBLE);
    }
    List<Term> left = new ArrayList<>();
    for (Term value : values) {
      List<Integer> own =
          IntStream.range(0, parts.size())
              .filter(i -> VariableKeys.overlap(value.variables(), events.get(i).variables()))
              .boxed()
              .toList();
      Event given = Event.all(own.stream().map(events::get).toList());
      Estimate mean =
          value instanceof Constant || own.stream().anyMatch(i -> probabilities.get(i) == null)
              ? null
              : exact.attempt(
                  given.size() + value.variables().length,
                  solver -> Exactness.solve(solver, given, value, true));
      left.add(mean == null ? value : Term.of(mean.mean()));
    }
    if (probabilities.contains(null) || !left.stream().allMatch(Constant.class::isInstance)) {
      return sample(parts, events, probabilities, left);
    }
    Amount weight = known;
    return left.stream().map(mean -> Estimate.exact(weight, Numbers.of((Constant) mean))).toList();
  }

  private List<Estimate> sample(
      List<Term> parts,
      List<Event> events,
      List<@Nullable Amount> probabilities,
      List<Term> written) {
    List<Rejection> rejections = new ArrayList<>();
    Map<Long, Drawn> replacements = new HashMap<>();
    boolean suffices = true;
    for (int i = 0; i < parts.size(); i++) {
      long own = Keys.combine(key, Parts.fingerprint(List.of(parts.get(i))));
      Aim aim = new Aim(parts.get(i), events.get(i), own);
      if (aim.mass.isZero()) {
        return Collections.nCopies(written.size(), Estimate.IMPOSSIBLE);
      }
      replacements.putAll(aim.replacements);
      rejections.add(new Rejection(aim, probabilities.get(i), effort, own));
      suffices &= rejections.get(i).plan();
    }
    if (!replacements.isEmpty()) {
      exact.methods.add(Method.INVERSE_CDF);
    }
    if (written.stream().anyMatch(Sampler::hasHeavyTail)) {
      exact.caveats.add(Diagnostic.HEAVY_TAIL);
    }
    List<Term> values = Aim.rewriter(replacements).apply(written);
    List<Estimate> split =
        suffices || !effort.maySplit()
            ? null
            : new Splitting(rejections, effort, key, exact.caveats).estimate(values);
    exact.methods.add(
        split != null ? Method.SPLITTING : parts.isEmpty() ? Method.PLAIN : Method.REJECTION);
    return split != null ? split : reject(rejections, values);
  }

  private static boolean hasHeavyTail(Term value) {
    Predicate<Term> isHeavy =
        part ->
            part instanceof Drawn cell
                && cell.variable().distribution().filter(law -> law.tailIndex() <= 2).isPresent();
    if (Parts.find(List.of(value), isHeavy) == null) {
      return false;
    }
    Bounds bounds = Bounds.of(value);
    return Double.isInfinite(bounds.greatest() - bounds.least());
  }

  private List<Estimate> reject(List<Rejection> rejections, List<Term> values) {
    Tally[] tallies = tally(rejections, values);
    Estimate probability =
        rejections.stream().map(Rejection::finish).reduce(Estimate.CERTAIN, Estimate::and);
    List<Estimate> estimates = new ArrayList<>();
    for (int i = 0; i < tallies.length; i++) {
      if (values.get(i) instanceof Constant constant) {
        estimates.add(probability.withMean(Numbers.of(constant), 0));
      } else if (tallies[i].count() == 0) {
        estimates.add(
            probability.weight().isZero() ? probability : Estimate.noHit(probability.weight()));
      } else {
        estimates.add(probability.withMean(tallies[i].mean(), tallies[i].error()));
      }
      if (effort.areFew() && tallies[i].isDominated()) {
        exact.caveats.add(Diagnostic.HEAVY_TAIL);
      }
    }
    return estimates;
  }

  /** Evaluates the values with each part's variables taken from the worlds of its hits. */
  private Tally[] tally(List<Rejection> rejections, List<Term> values) {
    Tally[] tallies = Stream.generate(Tally::new).limit(values.size()).toArray(Tally[]::new);
    if (values.stream().allMatch(Constant.class::isInstance)) {
      return tallies;
    }
    Worlds block = new Worlds();
    Sampling plain = Sampling.plain();
    Sampling sampling =
        (variable, number) -> {
          Generator generator = plain.generator(variable, number);
          for (Rejection part : rejections) {
            if (VariableKeys.contains(part.variables, variable.key())) {
              return inHits(part, generator, block);
            }
          }
          return keyed(generator, key);
        };
    Evaluation evaluation = new Evaluation(new Circuit(values, poll), sampling, poll);
    for (int done = 0; ; ) {
      poll.run();
      int count =
          rejections.stream()
              .mapToInt(Rejection::fill)
              .min()
              .orElse(Math.min(BLOCK, effort.setup().iterations() - done));
      if (count == 0) {
        return tallies;
      }
      int[] numbers = block.write(count);
      for (int i = 0; i < count; i++) {
        numbers[i] = done++;
      }
      Vector[] results = evaluation.evaluate(block);
      for (int i = 0; i < tallies.length; i++) {
        tallies[i].add(results[i], count);
      }
      rejections.forEach(part -> part.consume(count));
    }
  }

  private static Generator inHits(Rejection part, Generator generator, Worlds block) {
    return (key, worlds, scalars, tables, receiver) -> {
      Worlds hits = new Worlds();
      Arrays.setAll(hits.write(worlds.size()), i -> part.world(worlds.get(i) - block.get(0)));
      part.keyed(generator).generate(key, hits, scalars, tables, receiver);
    };
  }
}
