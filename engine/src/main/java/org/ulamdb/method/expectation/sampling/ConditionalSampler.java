package org.ulamdb.method.expectation.sampling;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.CancellationPoint;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.estimate.Diagnostic;
import org.ulamdb.lineage.CircuitEvaluator;
import org.ulamdb.lineage.GeneratorProvider;
import org.ulamdb.lineage.LineageCircuit;
import org.ulamdb.lineage.NoLineageException;
import org.ulamdb.lineage.RandomVariable;
import org.ulamdb.lineage.SubtermVisitor;
import org.ulamdb.lineage.Term;
import org.ulamdb.lineage.Term.Constant;
import org.ulamdb.lineage.Term.Drawn;
import org.ulamdb.lineage.TermRewriter;
import org.ulamdb.lineage.Terms;
import org.ulamdb.lineage.ValueBounds;
import org.ulamdb.lineage.VariableKeys;
import org.ulamdb.lineage.event.EventBuilder;
import org.ulamdb.lineage.event.IndependentComponents;
import org.ulamdb.lineage.event.LogScaledNumber;
import org.ulamdb.lineage.event.NormalBasisReduction;
import org.ulamdb.lineage.event.NumericTerms;
import org.ulamdb.lineage.event.RandomEvent;
import org.ulamdb.method.expectation.exact.EventEstimate;
import org.ulamdb.method.expectation.exact.ExactAttempts;
import org.ulamdb.method.expectation.exact.IntegrationBudget;
import org.ulamdb.method.expectation.exact.IntegrationTechnique;
import org.ulamdb.random.StreamKeys;
import org.ulamdb.rare.stress.StressedTerms;
import org.ulamdb.vg.VgCall;
import org.ulamdb.vg.VgGenerator;

/**
 * Monte Carlo estimates of a condition's probability and of some values' conditional means (PIP,
 * algorithm 4.2).
 *
 * <p>Each independent part of the condition is exact if it can be. Otherwise it is drawn inside its
 * bounds, then by rejection, and if that is too wasteful by splitting. The values take the hits of
 * the parts that they depend on side by side.
 */
public final class ConditionalSampler {
  private static final int BLOCK = 1 << 10;

  /**
   * A mean no longer rests on its extremes if sampling their tail has cut its error to this share.
   */
  private static final double CURED = 0.2;

  private final ExactAttempts exact;
  private final IntegrationBudget effort;
  private final long key;

  public ConditionalSampler(ExactAttempts exact, IntegrationBudget effort, long key) {
    this.exact = exact;
    this.effort = effort;
    this.key = key;
  }

  /** Takes DOUBLEs that are not NULL where the condition holds, and gives an estimate for each. */
  public List<EventEstimate> estimate(Term writtenCondition, List<Term> writtenValues) {
    TermRewriter normals = NormalBasisReduction.reduction(List.of(writtenCondition), writtenValues);
    Term condition = normals == null ? writtenCondition : normals.apply(writtenCondition);
    List<Term> conjuncts = SubtermVisitor.conjuncts(condition);
    List<Term> values =
        assuming(conjuncts, List.of())
            .apply(normals == null ? writtenValues : normals.apply(writtenValues));
    requireOneRowEach(List.of(condition));
    requireOneRowEach(values);
    long[] needed = keys(new LineageCircuit(values));
    EventEstimate apart = EventEstimate.CERTAIN;
    List<Term> linked = new ArrayList<>();
    for (Term part : independentParts(conjuncts)) {
      if (needed.length > 0 && VariableKeys.overlap(needed, keysWithGuards(part))) {
        linked.add(part);
      } else if (apart.isPossible()) {
        apart = apart.and(together(List.of(part), List.of(NumericTerms.ONE)).get(0));
      }
    }
    List<EventEstimate> estimates = new ArrayList<>();
    for (EventEstimate own :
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
    if (!effort.areFew() && SubtermVisitor.find(terms, isOfMany) instanceof Drawn cell) {
      throw new NoLineageException("the rows of " + cell.variable().call().name());
    }
  }

  /** Takes some conjuncts but for a few to hold, which frees guards of them. */
  private static TermRewriter assuming(List<Term> conjuncts, List<Term> but) {
    Set<Term> assumed = new HashSet<>(conjuncts);
    but.forEach(assumed::remove);
    return TermRewriter.of(
        term ->
            assumed.isEmpty()
                ? term
                : term.type().equals(DataType.BOOLEAN) && assumed.contains(term)
                    ? Term.TRUE
                    : null);
  }

  /** A guard that still mentions another part's variable joins the two. */
  private List<Term> independentParts(List<Term> conjuncts) {
    List<Term> parts = new ArrayList<>();
    for (List<Term> group : IndependentComponents.of(conjuncts, Term::variables)) {
      CancellationPoint.poll();
      parts.add(assuming(conjuncts, group).apply(Terms.and(group)));
    }
    Map<Term, long[]> keys = new HashMap<>();
    return IndependentComponents.of(parts, part -> keys.computeIfAbsent(part, this::keysWithGuards))
        .stream()
        .map(Terms::and)
        .toList();
  }

  private long[] keysWithGuards(Term term) {
    return keys(new LineageCircuit(List.of(term)));
  }

  static long[] keys(LineageCircuit circuit) {
    return circuit.variables().stream()
        .mapToLong(RandomVariable::key)
        .sorted()
        .distinct()
        .toArray();
  }

  static VgGenerator keyed(VgGenerator generator, long stream) {
    return (key, worlds, scalars, tables, receiver) ->
        generator.generate(StreamKeys.combine(key, stream), worlds, scalars, tables, receiver);
  }

  /** The estimates under some parts, on which the values depend unless they are constant. */
  private List<EventEstimate> together(List<Term> parts, List<Term> values) {
    List<RandomEvent> events = parts.stream().map(EventBuilder::holds).toList();
    List<@Nullable LogScaledNumber> probabilities = new ArrayList<>();
    LogScaledNumber known = LogScaledNumber.ONE;
    for (RandomEvent event : events) {
      LogScaledNumber probability = exact.probability(event);
      probabilities.add(probability);
      known = probability == null ? known : known.times(probability);
    }
    if (known.isZero()) {
      return Collections.nCopies(values.size(), EventEstimate.IMPOSSIBLE);
    }
    List<Term> left = new ArrayList<>();
    for (Term value : values) {
      List<Integer> own =
          IntStream.range(0, parts.size())
              .filter(i -> VariableKeys.overlap(value.variables(), events.get(i).variables()))
              .boxed()
              .toList();
      RandomEvent given = RandomEvent.all(own.stream().map(events::get).toList());
      EventEstimate mean =
          value instanceof Constant || own.stream().anyMatch(i -> probabilities.get(i) == null)
              ? null
              : exact.attempt(
                  given.size() + value.variables().length,
                  solver -> ExactAttempts.solve(solver, given, value, true));
      left.add(mean == null ? value : Term.of(mean.mean()));
    }
    if (probabilities.contains(null) || !left.stream().allMatch(Constant.class::isInstance)) {
      return sample(parts, events, probabilities, left);
    }
    LogScaledNumber weight = known;
    return left.stream()
        .map(mean -> EventEstimate.exact(weight, NumericTerms.of((Constant) mean)))
        .toList();
  }

  private List<EventEstimate> sample(
      List<Term> parts,
      List<RandomEvent> events,
      List<@Nullable LogScaledNumber> probabilities,
      List<Term> written) {
    List<RejectionSampler> rejections = new ArrayList<>();
    Map<Long, Drawn> replacements = new HashMap<>();
    boolean suffices = true;
    for (int i = 0; i < parts.size(); i++) {
      long own = StreamKeys.combine(key, SubtermVisitor.fingerprint(List.of(parts.get(i))));
      ConstrainedProposal aim = new ConstrainedProposal(parts.get(i), events.get(i), own);
      if (aim.mass.isZero()) {
        return Collections.nCopies(written.size(), EventEstimate.IMPOSSIBLE);
      }
      replacements.putAll(aim.replacements);
      rejections.add(new RejectionSampler(aim, probabilities.get(i), effort, own));
      suffices &= rejections.get(i).plan();
    }
    if (!replacements.isEmpty()) {
      exact.methods.add(IntegrationTechnique.INVERSE_CDF);
    }
    if (written.stream().anyMatch(ConditionalSampler::hasHeavyTail)) {
      exact.caveats.add(Diagnostic.HEAVY_TAIL);
    }
    List<Term> values = ConstrainedProposal.rewriter(replacements).apply(written);
    if (!suffices && !effort.maySplit()) {
      exact.caveats.add(Diagnostic.TOO_MANY_TO_SPLIT);
    }
    List<EventEstimate> split =
        suffices || !effort.maySplit()
            ? null
            : new RareEventSplitting(rejections, effort, key, exact.caveats).estimate(values);
    exact.methods.add(
        split != null
            ? IntegrationTechnique.SPLITTING
            : parts.isEmpty() ? IntegrationTechnique.PLAIN : IntegrationTechnique.REJECTION);
    return split != null ? split : reject(rejections, values);
  }

  private static boolean hasHeavyTail(Term value) {
    Predicate<Term> isHeavy =
        part ->
            part instanceof Drawn cell
                && cell.variable().distribution().filter(law -> law.tailIndex() <= 2).isPresent();
    if (SubtermVisitor.find(List.of(value), isHeavy) == null) {
      return false;
    }
    ValueBounds bounds = ValueBounds.of(value);
    return Double.isInfinite(bounds.greatest() - bounds.least());
  }

  private List<EventEstimate> reject(List<RejectionSampler> rejections, List<Term> values) {
    MeanAccumulator[] tallies = tally(rejections, values);
    EventEstimate probability =
        rejections.stream()
            .map(RejectionSampler::finish)
            .reduce(EventEstimate.CERTAIN, EventEstimate::and);
    Supplier<CostlyOutcomes> costly =
        Suppliers.memoize(
            () ->
                new CostlyOutcomes(
                    new StressedTerms(RejectionSampler.conditionOf(rejections), values),
                    effort,
                    key,
                    exact.caveats));
    List<EventEstimate> estimates = new ArrayList<>();
    for (int i = 0; i < tallies.length; i++) {
      if (values.get(i) instanceof Constant constant) {
        estimates.add(probability.withMean(NumericTerms.of(constant), 0));
      } else if (tallies[i].count() == 0) {
        estimates.add(
            probability.weight().isZero()
                ? probability
                : EventEstimate.noHit(probability.weight()));
      } else {
        double presence = probability.weight().over(RejectionSampler.massOf(rejections));
        EventEstimate mean =
            costly.get().mean(StressedTerms.GROUP, i, tallies[i], presence, rejections.isEmpty());
        estimates.add(probability.withMean(mean.mean(), mean.meanError()));
        if (effort.areFew()
            && tallies[i].isDominated()
            && mean.meanError() > CURED * tallies[i].error()) {
          exact.caveats.add(Diagnostic.HEAVY_TAIL);
        }
      }
    }
    return estimates;
  }

  /** Evaluates the values with each part's variables taken from the worlds of its hits. */
  private MeanAccumulator[] tally(List<RejectionSampler> rejections, List<Term> values) {
    MeanAccumulator[] tallies =
        Stream.generate(MeanAccumulator::new).limit(values.size()).toArray(MeanAccumulator[]::new);
    if (values.stream().allMatch(Constant.class::isInstance)) {
      return tallies;
    }
    Worlds block = new Worlds();
    GeneratorProvider plain = GeneratorProvider.plain();
    GeneratorProvider sampling =
        (variable, number) -> {
          VgGenerator generator = plain.generator(variable, number);
          for (RejectionSampler part : rejections) {
            if (VariableKeys.contains(part.variables, variable.key())) {
              return inHits(part, generator, block);
            }
          }
          return keyed(generator, key);
        };
    CircuitEvaluator evaluation = new CircuitEvaluator(new LineageCircuit(values), sampling);
    for (int done = 0; ; ) {
      CancellationPoint.poll();
      int count =
          rejections.stream()
              .mapToInt(RejectionSampler::fill)
              .min()
              .orElse(Math.min(BLOCK, effort.setup().iterations() - done));
      if (count == 0) {
        return tallies;
      }
      int[] numbers = block.write(count);
      for (int i = 0; i < count; i++) {
        numbers[i] = done++;
      }
      ColumnVector[] results = evaluation.evaluate(block);
      for (int i = 0; i < tallies.length; i++) {
        tallies[i].add(results[i], count);
      }
      rejections.forEach(part -> part.consume(count));
    }
  }

  private static VgGenerator inHits(RejectionSampler part, VgGenerator generator, Worlds block) {
    return (key, worlds, scalars, tables, receiver) -> {
      Worlds hits = new Worlds();
      Arrays.setAll(hits.write(worlds.size()), i -> part.world(worlds.get(i) - block.get(0)));
      part.keyed(generator).generate(key, hits, scalars, tables, receiver);
    };
  }
}
