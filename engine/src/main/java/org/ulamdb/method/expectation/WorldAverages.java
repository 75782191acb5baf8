package org.ulamdb.method.expectation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.CancellationPoint;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.RowBuffer;
import org.ulamdb.bundle.RowWriter;
import org.ulamdb.estimate.ColumnLayout;
import org.ulamdb.estimate.Diagnostic;
import org.ulamdb.estimate.GroupKey;
import org.ulamdb.exec.runtime.BlockSink;
import org.ulamdb.exec.runtime.ResultSink;
import org.ulamdb.exec.runtime.WorldBlock;
import org.ulamdb.lineage.OutcomeEnumerator;
import org.ulamdb.lineage.Term.Constant;
import org.ulamdb.lineage.event.LogScaledNumber;
import org.ulamdb.method.expectation.exact.EventEstimate;
import org.ulamdb.method.expectation.exact.IntegrationBudget;
import org.ulamdb.method.expectation.exact.IntegrationMode;
import org.ulamdb.method.expectation.exact.IntegrationSettings;
import org.ulamdb.method.expectation.sampling.CostlyOutcomes;
import org.ulamdb.method.expectation.sampling.MeanAccumulator;
import org.ulamdb.rare.stress.StressedModel;
import org.ulamdb.spi.UlamException;

/**
 * Plain Monte Carlo estimates of the integrals, as averages over the worlds of a query's bundles.
 */
public final class WorldAverages implements ResultSink {
  private static final int BYTES_PER_KEY = 120;
  private static final int BYTES_PER_INTEGRAL = 320;

  /** Where a row was seen this seldom, others like it were not seen at all. */
  private static final int SELDOM = 10;

  private final IntegrationRequest request;
  private final IntegrationSettings setup;
  private final Map<List<Constant>, Totals> rows = new ConcurrentHashMap<>();
  private final long rowBytes;
  final Set<Diagnostic> caveats = EnumSet.noneOf(Diagnostic.class);
  private final AtomicLong draws = new AtomicLong();
  private boolean complete;
  private @Nullable CostlyOutcomes costly;
  private final Map<List<Constant>, RowEstimates> searched = new HashMap<>();

  /** Takes a request for a query that has at most one row per key in a world. */
  public WorldAverages(IntegrationRequest request, IntegrationSettings setup) {
    this.request = request;
    this.setup = setup;
    long samples = request.integrals().stream().filter(each -> each.kind().givesSamples()).count();
    rowBytes =
        BYTES_PER_KEY * (1L + request.keys().size() / 2)
            + (long) BYTES_PER_INTEGRAL * request.integrals().size()
            + samples * Double.BYTES * setup.iterations();
  }

  private final class Totals {
    final MeanAccumulator[] tallies = new MeanAccumulator[request.integrals().size()];

    /** By world, with NaN where there is no value. */
    final double[][] samples = new double[tallies.length][];

    long worlds;

    Totals() {
      if (rowBytes * (rows.size() + 1) > setup.memoryBytes()) {
        throw new UlamException(
            UlamException.Kind.RESOURCE,
            "The expectations of this many rows need more memory than memory_limit allows. Raise that, and Java's heap size (-Xmx) if need be, or ask for fewer rows or iterations.");
      }
      for (int i = 0; i < tallies.length; i++) {
        tallies[i] = new MeanAccumulator();
        if (request.integrals().get(i).kind().givesSamples()) {
          samples[i] = new double[setup.iterations()];
          Arrays.fill(samples[i], Double.NaN);
        }
      }
    }

    synchronized void add(Bundle row) {
      worlds += row.size();
      for (int i = 0; i < tallies.length; i++) {
        Integral integral = request.integrals().get(i);
        if (integral.kind() == Integral.Kind.PROBABILITY) {
          tallies[i].add(
              1,
              integral.column() < 0
                  ? row.size()
                  : positives(row.column(integral.column()), row.size()));
          continue;
        }
        ColumnVector values = row.column(integral.column());
        tallies[i].add(values, row.size());
        for (int at = 0; samples[i] != null && at < row.size(); at++) {
          samples[i][row.worlds().get(at)] = values.isNull(at) ? Double.NaN : values.getDouble(at);
        }
      }
    }

    private int positives(ColumnVector counts, int size) {
      int positives = 0;
      for (int i = 0; i < size; i++) {
        positives += counts.getDouble(i) > 0 ? 1 : 0;
      }
      return positives;
    }

    RowEstimates answer(GroupKey group) {
      RowEstimates answer = new RowEstimates(tallies.length);
      for (int i = 0; i < tallies.length; i++) {
        answer.estimates[i] =
            corrected(
                group,
                i,
                tallies[i],
                estimate(request.integrals().get(i), tallies[i], setup.iterations(), caveats));
        if (samples[i] != null) {
          answer.setSamples(i, samples(request.integrals().get(i), samples[i]));
        }
      }
      return answer;
    }
  }

  private EventEstimate corrected(
      GroupKey group, int index, MeanAccumulator tally, EventEstimate plain) {
    Integral integral = request.integrals().get(index);
    if (costly == null || !isMean(integral) || tally.count() < 2) {
      return plain;
    }
    int measure = layout().measures().indexOf(integral.column());
    EventEstimate mean =
        costly.mean(group, measure, tally, (double) tally.count() / setup.iterations(), true);
    return plain.withMean(mean.mean(), mean.meanError());
  }

  private static boolean isMean(Integral integral) {
    return integral.random()
        && (integral.kind() == Integral.Kind.MEAN || integral.kind() == Integral.Kind.TOTAL);
  }

  /** The query's keys, and the columns of which means are wanted. */
  ColumnLayout layout() {
    return new ColumnLayout(
        request.types().stream().map(type -> new ColumnSchema("value", type)).toList(),
        request.keys(),
        request.integrals().stream()
            .filter(WorldAverages::isMean)
            .map(Integral::column)
            .distinct()
            .toList());
  }

  /**
   * Has what the worlds have missed looked for, when the rows are written.
   *
   * @param model makes the query a model, given its draws in a world and its rows
   * @param search for the rows that are seldom there
   */
  void correctBy(BiFunction<Double, Integer, StressedModel> model, Optional<RareRowSearch> search) {
    IntegrationBudget effort = new IntegrationBudget(setup, Math.max(1, rows.size()));
    if (!layout().measures().isEmpty()) {
      costly =
          new CostlyOutcomes(
              model.apply((double) draws.get() / setup.iterations(), rows.size()),
              effort,
              setup.seed(),
              caveats);
    }
    search.ifPresent(
        rare ->
            rare.find(group -> !isSeldom(rows.get(constants(group))))
                .forEach((group, answer) -> searched.put(constants(group), answer)));
  }

  private List<Constant> constants(GroupKey group) {
    return IntStream.range(0, request.keys().size())
        .mapToObj(
            i -> new Constant(request.types().get(request.keys().get(i)), group.values().get(i)))
        .toList();
  }

  private boolean isSeldom(@Nullable Totals row) {
    return row == null || row.worlds < Math.min(SELDOM, setup.iterations());
  }

  /** Takes the values of the worlds that have one, out of so many, and changes the tally. */
  static EventEstimate estimate(
      Integral integral, MeanAccumulator tally, int worlds, Set<Diagnostic> caveats) {
    EventEstimate hits = EventEstimate.ofHits(LogScaledNumber.ONE, tally.count(), worlds);
    if (!integral.random()) {
      return tally.count() == 0
          ? EventEstimate.IMPOSSIBLE
          : EventEstimate.exact(LogScaledNumber.ONE, tally.mean());
    }
    if (tally.count() == 0 || integral.kind() == Integral.Kind.PROBABILITY) {
      return hits;
    }
    if (tally.isDominated()) {
      caveats.add(Diagnostic.HEAVY_TAIL);
    }
    if (integral.kind().isConditional()) {
      return hits.withMean(tally.mean(), tally.error());
    }
    tally.add(0, worlds - tally.count());
    return EventEstimate.CERTAIN.withMean(
        tally.mean(), worlds > 1 ? tally.error() : Math.abs(tally.mean()));
  }

  /** Takes a value for each world, with NaN where there is none. */
  static double[] samples(Integral integral, double[] byWorld) {
    DoubleStream values = Arrays.stream(byWorld);
    return (integral.kind().isConditional()
            ? values.filter(value -> !Double.isNaN(value))
            : values.map(value -> Double.isNaN(value) ? 0 : value))
        .toArray();
  }

  @Override
  public BlockSink open(WorldBlock block) {
    return new BlockSink() {
      @Override
      public void accept(Bundle row) {
        Constant[] keys = new Constant[request.keys().size()];
        Arrays.setAll(keys, i -> Constant.at(row.column(request.keys().get(i)), 0));
        totals(keys).add(row);
      }

      @Override
      public void finish() {
        draws.addAndGet(block.draws());
      }
    };
  }

  private Totals totals(Constant[] keys) {
    Arrays.setAll(keys, i -> OutcomeEnumerator.withoutMinusZero(keys[i]));
    return rows.computeIfAbsent(List.of(keys), absent -> new Totals());
  }

  @Override
  public void reset() {
    rows.clear();
    draws.set(0);
  }

  /** Adds the keys of all rows that may exist, so that those that no world held are not lost. */
  public void complete(RowBuffer possible) {
    for (int row = 0; row < possible.size(); row++) {
      Constant[] keys = new Constant[request.keys().size()];
      for (int i = 0; i < keys.length; i++) {
        keys[i] = Constant.at(possible.chunk(row)[i], RowBuffer.position(row));
      }
      totals(keys);
    }
    complete = true;
  }

  public IntegrationReport write(RowWriter writer) {
    IntegralWriter results = new IntegralWriter(request, writer, caveats);
    boolean seldom = rows.isEmpty() && searched.isEmpty();
    searched.forEach(results::add);
    rows.keySet().removeAll(searched.keySet());
    for (Map.Entry<List<Constant>, Totals> row : rows.entrySet()) {
      CancellationPoint.poll();
      Totals totals = row.getValue();
      List<@Nullable Object> values = new ArrayList<>();
      row.getKey().forEach(constant -> values.add(constant.value()));
      GroupKey group = new GroupKey(values);
      seldom |= isSeldom(totals);
      results.add(row.getKey(), totals.answer(group));
    }
    // Someone who asked for plain worlds expects to see only what they hold.
    if (!complete
        && !request.certain()
        && !request.always()
        && (seldom || setup.mode() == IntegrationMode.AUTO)) {
      caveats.add(Diagnostic.MISSING_ROWS);
    }
    return IntegrationReport.of(
        results.flush(),
        String.format(Locale.ROOT, "%,d worlds on bundles", setup.iterations()),
        caveats);
  }
}
