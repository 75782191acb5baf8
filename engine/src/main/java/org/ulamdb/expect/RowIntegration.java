package org.ulamdb.expect;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.Type;
import org.ulamdb.bundle.Vector;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.function.OperatorKind;
import org.ulamdb.inference.Diagnostic;
import org.ulamdb.lineage.Aggregated;
import org.ulamdb.lineage.Circuit;
import org.ulamdb.lineage.Computed;
import org.ulamdb.lineage.Evaluation;
import org.ulamdb.lineage.Row;
import org.ulamdb.lineage.Sampling;
import org.ulamdb.lineage.Term;
import org.ulamdb.lineage.Term.Constant;
import org.ulamdb.lineage.Terms;
import org.ulamdb.random.Keys;

/** Finds the integrals of one row of a c-table: exactly if it can, otherwise by sampling. */
final class RowIntegration {
  /** A condition with this many variables at most is added to each of a sum's rows. */
  private static final int SMALL_CONDITION = 8;

  /** The spread of a value, in units of its mean, when it is other than zero one time in ten. */
  private static final double WIDE = 3;

  private static final int HIGHEST_MOMENT = 16;
  private static final int BLOCK = 1 << 10;

  private final Row row;
  private final List<Integral> integrals;
  private final Setup setup;
  private final Exactness exact;
  private final long key;
  private final Answer answer;

  /** The integrals that are left for one sample under each condition, with their values. */
  private final Map<Term, Map<Integer, Term>> shared = new LinkedHashMap<>(0);

  private final Map<Long, Integer> occurrences = new HashMap<>(0);

  /** Takes the key of the random numbers, which no other row may have. */
  RowIntegration(Row row, List<Integral> integrals, Setup setup, Exactness exact, long key) {
    this.row = row;
    this.integrals = integrals;
    this.setup = setup;
    this.exact = exact;
    this.key = key;
    answer = new Answer(integrals.size());
  }

  /** Null if the row's condition cannot hold. */
  @Nullable Answer integrate() {
    Hazards.requireNone(row, exact::probability);
    exact.methods.clear();
    Estimate[] estimates = answer.estimates;
    for (int i = 0; i < estimates.length; i++) {
      Integral integral = integrals.get(i);
      Term value = integral.column() < 0 ? Numbers.ONE : row.value(integral.column());
      Estimate estimate =
          switch (integral.kind()) {
            case PROBABILITY -> direct(i, new Piece(whereAny(value), Numbers.ONE), false);
            case TOTAL -> total(i, value);
            case MEAN -> mean(i, value);
            case MEAN_SAMPLES, TOTAL_SAMPLES -> samples(i, value);
          };
      estimates[i] = estimate;
    }
    shared.forEach(
        (condition, values) -> {
          Iterator<Estimate> found = sample(condition, List.copyOf(values.values())).iterator();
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
    if (condition instanceof Computed any && any.is(OperatorKind.OR)) {
      return any.operands().stream().anyMatch(this::mayHold);
    }
    Event event = Conditions.holds(condition);
    Amount probability = event.isAlways() ? Amount.ONE : exact.probability(event);
    return probability != null ? !probability.isZero() : !Box.tightened(event).isEmpty();
  }

  /** The aggregate behind a value, if the row exists just where its group does. */
  private @Nullable Aggregated groupOf(Term value) {
    Aggregated group = value instanceof Computed computed ? computed.origin() : null;
    return group != null && group.exists().equals(row.condition()) ? group : null;
  }

  private static boolean isSum(@Nullable Aggregated group) {
    return group != null && group.isAdditive();
  }

  private Term whereAny(Term count) {
    Aggregated group = groupOf(count);
    if (group != null) {
      return Terms.or(group.conditions());
    }
    return count.equals(Numbers.ONE)
        ? row.condition()
        : Terms.and(row.condition(), Numbers.call(">", count, Numbers.ZERO));
  }

  private Estimate total(int integral, Term value) {
    Aggregated group = value instanceof Computed computed ? computed.origin() : null;
    boolean whole = groupOf(value) != null;
    return group != null
            && isSum(group)
            && (whole || row.condition().variables().length <= SMALL_CONDITION)
        ? sum(group, whole ? Term.TRUE : row.condition())
        : direct(integral, new Piece(row.condition(), value), false);
  }

  /** By linearity, the sum of the rows' totals. */
  private Estimate sum(Aggregated group, Term further) {
    Estimate sum = Estimate.IMPOSSIBLE;
    for (int i = 0; i < group.values().size(); i++) {
      setup.checkCancelled().run();
      sum =
          sum.plus(
              alone(
                  new Piece(
                      Terms.and(further, group.conditions().get(i)), Piece.summand(group, i))));
    }
    return sum;
  }

  private Estimate mean(int integral, Term value) {
    Aggregated group = groupOf(value);
    Estimate known =
        group != null ? meanOfGroup(group, value.variables().length) : momentOfGroup(value);
    return known != null ? known : direct(integral, new Piece(row.condition(), value), true);
  }

  private @Nullable Estimate meanOfGroup(Aggregated group, int variables) {
    int size = variables + group.values().size();
    return switch (group.function()) {
      case "sum", "count", Aggregated.TOTAL -> {
        Estimate hasValue = hasValue(group);
        yield hasValue == null ? null : sum(group, Term.TRUE).given(hasValue);
      }
      case "max", "min" ->
          group.values().size() < 2
              ? null
              : exact.attempt(
                  size,
                  solver ->
                      new GroupFormulas(solver, group)
                          .extreme(group.function().equals("max") ? 1 : -1));
      case "avg" -> {
        if (!group.conditions().stream().allMatch(Term.TRUE::equals)) {
          yield exact.attempt(size, solver -> new GroupFormulas(solver, group).average());
        }
        Estimate sum = sum(group, Term.TRUE);
        yield Estimate.CERTAIN.withMean(
            sum.total() / group.values().size(), sum.totalError() / group.values().size());
      }
      default -> null;
    };
  }

  private @Nullable Estimate momentOfGroup(Term value) {
    if (!(value instanceof Computed power
        && power.is(OperatorKind.POWER)
        && power.operand(1) instanceof Constant exponent)) {
      return null;
    }
    Aggregated group = groupOf(power.operand(0));
    double order = exponent.number();
    if (group == null
        || !isSum(group)
        || !(order >= 1 && order <= HIGHEST_MOMENT && order % 1 == 0)) {
      return null;
    }
    Amount moment =
        exact.attempt(
            value.variables().length * (int) order,
            solver -> new GroupFormulas(solver, group).momentOfSum((int) order));
    Estimate hasValue = moment == null ? null : hasValue(group);
    return moment == null || hasValue == null ? null : Exactness.ofTotal(moment).given(hasValue);
  }

  /** Null unless it is exact. A mean is better sampled directly than as a ratio of two samples. */
  private @Nullable Estimate hasValue(Aggregated group) {
    return exactly(
        new Piece(group.isNeverNull() ? group.exists() : Terms.or(group.conditions()), Numbers.ONE),
        false);
  }

  /** A total, from a sample of its own if it needs one. */
  private Estimate alone(Piece piece) {
    Estimate known = exactly(piece, false);
    if (known != null) {
      return known;
    }
    Piece aimed = piece.withoutZeros();
    return sample(aimed.condition(), List.of(aimed.value())).get(0);
  }

  /** A total or a mean. One that needs a sample is left for {@link #shared}. */
  private Estimate direct(int integral, Piece piece, boolean conditional) {
    Estimate known = exactly(piece, conditional);
    if (known != null) {
      return known;
    }
    Piece aimed = piece.withoutZeros();
    Piece defined = piece.withoutNulls();
    if (conditional
        && !aimed.condition().equals(defined.condition())
        && isSeldomOtherThanZero(defined)) {
      return alone(aimed).given(alone(new Piece(defined.condition(), Numbers.ONE)));
    }
    Piece chosen = conditional ? defined : aimed;
    shared
        .computeIfAbsent(chosen.condition(), absent -> new LinkedHashMap<>())
        .put(integral, chosen.value());
    return Estimate.IMPOSSIBLE;
  }

  /** Judges by a sample that is then thrown away, lest the choice of method bias the mean. */
  private boolean isSeldomOtherThanZero(Piece piece) {
    Set<Diagnostic> before = EnumSet.copyOf(exact.caveats);
    Estimate trial = sample(piece.condition(), List.of(piece.value())).get(0);
    exact.caveats.retainAll(before);
    return !trial.weight().isZero()
        && trial.meanError() * Math.sqrt(setup.iterations()) > WIDE * Math.abs(trial.mean());
  }

  private @Nullable Estimate exactly(Piece piece, boolean conditional) {
    return exact.attempt(
        piece.variables(),
        solver -> Exactness.solve(solver, piece.event(), piece.value(), conditional));
  }

  private List<Estimate> sample(Term condition, List<Term> values) {
    Effort effort = exact.toSample("a row");
    List<Term> all = new ArrayList<>(values);
    all.add(condition);
    long fingerprint = Parts.fingerprint(all);
    long own =
        Keys.combine(
            Keys.combine(key, fingerprint), occurrences.merge(fingerprint, 1, Integer::sum));
    return new Sampler(exact, effort, own).estimate(condition, values);
  }

  /** The values in plain worlds, which are those that bundles have. */
  private Estimate samples(int index, Term value) {
    Integral integral = integrals.get(index);
    Term masked = Terms.choose(row.condition(), value, new Constant(Type.DOUBLE, null));
    if (!(masked instanceof Constant)) {
      exact.toSample("a histogram, which is made of samples");
      exact.methods.add(Method.PLAIN);
    }
    Evaluation evaluation =
        new Evaluation(
            new Circuit(List.of(masked), setup.checkCancelled()),
            Sampling.plain(),
            setup.checkCancelled());
    double[] byWorld = new double[setup.iterations()];
    Tally tally = new Tally();
    for (int first = 0; first < byWorld.length; first += BLOCK) {
      setup.checkCancelled().run();
      int count = Math.min(BLOCK, byWorld.length - first);
      Vector block = evaluation.evaluate(Worlds.range(first, count))[0];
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
