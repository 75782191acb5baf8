package org.ulamdb.method.expectation;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.CancellationPoint;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.estimate.Diagnostic;
import org.ulamdb.function.OperatorKind;
import org.ulamdb.lineage.AggregateOrigin;
import org.ulamdb.lineage.CTableRow;
import org.ulamdb.lineage.CircuitEvaluator;
import org.ulamdb.lineage.ComputedTerm;
import org.ulamdb.lineage.GeneratorProvider;
import org.ulamdb.lineage.LineageCircuit;
import org.ulamdb.lineage.SubtermVisitor;
import org.ulamdb.lineage.Term;
import org.ulamdb.lineage.Term.Constant;
import org.ulamdb.lineage.Terms;
import org.ulamdb.lineage.event.BoundingBox;
import org.ulamdb.lineage.event.EventBuilder;
import org.ulamdb.lineage.event.LogScaledNumber;
import org.ulamdb.lineage.event.NumericTerms;
import org.ulamdb.lineage.event.RandomEvent;
import org.ulamdb.method.expectation.exact.AggregateFormulas;
import org.ulamdb.method.expectation.exact.ConditionalValue;
import org.ulamdb.method.expectation.exact.DomainErrorCheck;
import org.ulamdb.method.expectation.exact.EventEstimate;
import org.ulamdb.method.expectation.exact.ExactAttempts;
import org.ulamdb.method.expectation.exact.IntegrationBudget;
import org.ulamdb.method.expectation.exact.IntegrationSettings;
import org.ulamdb.method.expectation.exact.IntegrationTechnique;
import org.ulamdb.method.expectation.sampling.ConditionalSampler;
import org.ulamdb.method.expectation.sampling.MeanAccumulator;
import org.ulamdb.random.StreamKeys;

/** Finds the integrals of one row of a c-table: exactly if it can, otherwise by sampling. */
final class RowIntegrator {
  /** A condition with this many variables at most is added to each of a sum's rows. */
  private static final int SMALL_CONDITION = 8;

  /** The spread of a value, in units of its mean, when it is other than zero one time in ten. */
  private static final double WIDE = 3;

  private static final int HIGHEST_MOMENT = 16;
  private static final int BLOCK = 1 << 10;

  private final CTableRow row;
  private final List<Integral> integrals;
  private final IntegrationSettings setup;
  private final ExactAttempts exact;
  private final long key;
  private final RowEstimates answer;

  /** The integrals that are left for one sample under each condition, with their values. */
  private final Map<Term, Map<Integer, Term>> shared = new LinkedHashMap<>(0);

  private final Map<Long, Integer> occurrences = new HashMap<>(0);

  /** Takes the key of the random numbers, which no other row may have. */
  RowIntegrator(
      CTableRow row,
      List<Integral> integrals,
      IntegrationSettings setup,
      ExactAttempts exact,
      long key) {
    this.row = row;
    this.integrals = integrals;
    this.setup = setup;
    this.exact = exact;
    this.key = key;
    answer = new RowEstimates(integrals.size());
  }

  /** Null if the row's condition cannot hold. */
  @Nullable RowEstimates integrate() {
    DomainErrorCheck.requireNone(row, exact::probability);
    exact.methods.clear();
    EventEstimate[] estimates = answer.estimates;
    for (int i = 0; i < estimates.length; i++) {
      Integral integral = integrals.get(i);
      Term value = integral.column() < 0 ? NumericTerms.ONE : row.value(integral.column());
      EventEstimate estimate =
          switch (integral.kind()) {
            case PROBABILITY ->
                direct(i, new ConditionalValue(whereAny(value), NumericTerms.ONE), false);
            case TOTAL -> total(i, value);
            case MEAN -> mean(i, value);
            case MEAN_SAMPLES, TOTAL_SAMPLES -> samples(i, value);
          };
      estimates[i] = estimate;
    }
    shared.forEach(
        (condition, values) -> {
          Iterator<EventEstimate> found =
              sample(condition, List.copyOf(values.values())).iterator();
          values.keySet().forEach(integral -> estimates[integral] = found.next());
        });
    for (int i = 0; i < estimates.length; i++) {
      if (estimates[i].isPossible() && !integrals.get(i).kind().givesSamples()) {
        return answer;
      }
    }
    return mayHold(row.condition()) ? answer : null;
  }

  private boolean mayHold(Term condition) {
    if (condition instanceof ComputedTerm any && any.is(OperatorKind.OR)) {
      return any.operands().stream().anyMatch(this::mayHold);
    }
    RandomEvent event = EventBuilder.holds(condition);
    LogScaledNumber probability = event.isAlways() ? LogScaledNumber.ONE : exact.probability(event);
    return probability != null ? !probability.isZero() : !BoundingBox.tightened(event).isEmpty();
  }

  /** The aggregate behind a value, if the row exists just where its group does. */
  private @Nullable AggregateOrigin groupOf(Term value) {
    AggregateOrigin group = value instanceof ComputedTerm computed ? computed.origin() : null;
    return group != null && group.exists().equals(row.condition()) ? group : null;
  }

  private static boolean isSum(@Nullable AggregateOrigin group) {
    return group != null && group.isAdditive();
  }

  private Term whereAny(Term count) {
    AggregateOrigin group = groupOf(count);
    if (group != null) {
      return Terms.or(group.conditions());
    }
    return count.equals(NumericTerms.ONE)
        ? row.condition()
        : Terms.and(row.condition(), NumericTerms.call(">", count, NumericTerms.ZERO));
  }

  private EventEstimate total(int integral, Term value) {
    AggregateOrigin group = value instanceof ComputedTerm computed ? computed.origin() : null;
    boolean whole = groupOf(value) != null;
    return group != null
            && isSum(group)
            && (whole || row.condition().variables().length <= SMALL_CONDITION)
        ? sum(group, whole ? Term.TRUE : row.condition())
        : direct(integral, new ConditionalValue(row.condition(), value), false);
  }

  /** By linearity, the sum of the rows' totals. */
  private EventEstimate sum(AggregateOrigin group, Term further) {
    EventEstimate sum = EventEstimate.IMPOSSIBLE;
    for (int i = 0; i < group.values().size(); i++) {
      CancellationPoint.poll();
      sum =
          sum.plus(
              alone(
                  new ConditionalValue(
                      Terms.and(further, group.conditions().get(i)),
                      ConditionalValue.summand(group, i))));
    }
    return sum;
  }

  private EventEstimate mean(int integral, Term value) {
    AggregateOrigin group = groupOf(value);
    EventEstimate known =
        group != null ? meanOfGroup(group, value.variables().length) : momentOfGroup(value);
    return known != null
        ? known
        : direct(integral, new ConditionalValue(row.condition(), value), true);
  }

  private @Nullable EventEstimate meanOfGroup(AggregateOrigin group, int variables) {
    int size = variables + group.values().size();
    return switch (group.function()) {
      case "sum", "count", AggregateOrigin.TOTAL -> {
        EventEstimate hasValue = hasValue(group);
        yield hasValue == null ? null : sum(group, Term.TRUE).given(hasValue);
      }
      case "max", "min" ->
          group.values().size() < 2
              ? null
              : exact.attempt(
                  size,
                  solver ->
                      new AggregateFormulas(solver, group)
                          .extreme(group.function().equals("max") ? 1 : -1));
      case "avg" -> {
        if (!group.conditions().stream().allMatch(Term.TRUE::equals)) {
          yield exact.attempt(size, solver -> new AggregateFormulas(solver, group).average());
        }
        EventEstimate sum = sum(group, Term.TRUE);
        yield EventEstimate.CERTAIN.withMean(
            sum.total() / group.values().size(), sum.totalError() / group.values().size());
      }
      default -> null;
    };
  }

  private @Nullable EventEstimate momentOfGroup(Term value) {
    if (!(value instanceof ComputedTerm power
        && power.is(OperatorKind.POWER)
        && power.operand(1) instanceof Constant exponent)) {
      return null;
    }
    AggregateOrigin group = groupOf(power.operand(0));
    double order = exponent.number();
    if (group == null
        || !isSum(group)
        || !(order >= 1 && order <= HIGHEST_MOMENT && order % 1 == 0)) {
      return null;
    }
    LogScaledNumber moment =
        exact.attempt(
            value.variables().length * (int) order,
            solver -> new AggregateFormulas(solver, group).momentOfSum((int) order));
    EventEstimate hasValue = moment == null ? null : hasValue(group);
    return moment == null || hasValue == null
        ? null
        : ExactAttempts.ofTotal(moment).given(hasValue);
  }

  /** Null unless it is exact. A mean is better sampled directly than as a ratio of two samples. */
  private @Nullable EventEstimate hasValue(AggregateOrigin group) {
    return exactly(
        new ConditionalValue(
            group.isNeverNull() ? group.exists() : Terms.or(group.conditions()), NumericTerms.ONE),
        false);
  }

  /** A total, from a sample of its own if it needs one. */
  private EventEstimate alone(ConditionalValue piece) {
    EventEstimate known = exactly(piece, false);
    if (known != null) {
      return known;
    }
    ConditionalValue aimed = piece.withoutZeros();
    return sample(aimed.condition(), List.of(aimed.value())).get(0);
  }

  /** A total or a mean. One that needs a sample is left for {@link #shared}. */
  private EventEstimate direct(int integral, ConditionalValue piece, boolean conditional) {
    EventEstimate known = exactly(piece, conditional);
    if (known != null) {
      return known;
    }
    ConditionalValue aimed = piece.withoutZeros();
    ConditionalValue defined = piece.withoutNulls();
    if (conditional
        && !aimed.condition().equals(defined.condition())
        && isSeldomOtherThanZero(defined)) {
      return alone(aimed).given(alone(new ConditionalValue(defined.condition(), NumericTerms.ONE)));
    }
    ConditionalValue chosen = conditional ? defined : aimed;
    shared
        .computeIfAbsent(chosen.condition(), absent -> new LinkedHashMap<>())
        .put(integral, chosen.value());
    return EventEstimate.IMPOSSIBLE;
  }

  /** Judges by a sample that is then thrown away, lest the choice of method bias the mean. */
  private boolean isSeldomOtherThanZero(ConditionalValue piece) {
    Set<Diagnostic> before = EnumSet.copyOf(exact.caveats);
    EventEstimate trial = sample(piece.condition(), List.of(piece.value())).get(0);
    exact.caveats.retainAll(before);
    return !trial.weight().isZero()
        && trial.meanError() * Math.sqrt(setup.iterations()) > WIDE * Math.abs(trial.mean());
  }

  private @Nullable EventEstimate exactly(ConditionalValue piece, boolean conditional) {
    return exact.attempt(
        piece.variables(),
        solver -> ExactAttempts.solve(solver, piece.event(), piece.value(), conditional));
  }

  private List<EventEstimate> sample(Term condition, List<Term> values) {
    IntegrationBudget effort = exact.toSample("a row");
    List<Term> all = new ArrayList<>(values);
    all.add(condition);
    long fingerprint = SubtermVisitor.fingerprint(all);
    long own =
        StreamKeys.combine(
            StreamKeys.combine(key, fingerprint), occurrences.merge(fingerprint, 1, Integer::sum));
    return new ConditionalSampler(exact, effort, own).estimate(condition, values);
  }

  /** The values in plain worlds, which are those that bundles have. */
  private EventEstimate samples(int index, Term value) {
    Integral integral = integrals.get(index);
    Term masked = Terms.where(row.condition(), value);
    if (!(masked instanceof Constant)) {
      exact.toSample("a histogram, which is made of samples");
      exact.methods.add(IntegrationTechnique.PLAIN);
    }
    CircuitEvaluator evaluation =
        new CircuitEvaluator(new LineageCircuit(List.of(masked)), GeneratorProvider.plain());
    double[] byWorld = new double[setup.iterations()];
    MeanAccumulator tally = new MeanAccumulator();
    for (int first = 0; first < byWorld.length; first += BLOCK) {
      CancellationPoint.poll();
      int count = Math.min(BLOCK, byWorld.length - first);
      ColumnVector block = evaluation.evaluate(Worlds.range(first, count))[0];
      tally.add(block, count);
      for (int i = 0; i < count; i++) {
        byWorld[first + i] = block.isNull(i) ? Double.NaN : block.getDouble(i);
      }
    }
    answer.setSamples(index, WorldAverages.samples(integral, byWorld));
    Integral asFound =
        new Integral(integral.kind(), integral.column(), !(masked instanceof Constant));
    return WorldAverages.estimate(asFound, tally, byWorld.length, exact.caveats);
  }
}
