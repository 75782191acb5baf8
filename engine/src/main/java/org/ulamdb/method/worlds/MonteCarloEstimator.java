package org.ulamdb.method.worlds;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.CancellationPoint;
import org.ulamdb.bundle.RowWriter;
import org.ulamdb.estimate.ColumnLayout;
import org.ulamdb.estimate.FrequencyTableForm;
import org.ulamdb.estimate.GroupKey;
import org.ulamdb.estimate.MessageNumbers;
import org.ulamdb.estimate.RowBatch;
import org.ulamdb.estimate.StatisticsForm;
import org.ulamdb.estimate.WorldCount;
import org.ulamdb.estimate.WorldCount.Fixed;
import org.ulamdb.estimate.WorldCount.ToPrecision;
import org.ulamdb.estimate.WorldsForm;
import org.ulamdb.estimate.statistics.ConfidenceLevel;
import org.ulamdb.estimate.statistics.IndependentSample;
import org.ulamdb.estimate.statistics.QuantileEstimator;
import org.ulamdb.exec.SplitOperator;
import org.ulamdb.exec.aggregate.KnownGroups;
import org.ulamdb.exec.runtime.BlockScheduler;
import org.ulamdb.exec.runtime.Operator;
import org.ulamdb.method.worlds.SampleCollector.Detail;

/**
 * The plain Monte Carlo estimator: it runs a random query in independent worlds, as many as were
 * asked for or as a precision needs, and writes the rows of an output form.
 */
public final class MonteCarloEstimator {
  /** With many keys, an array is reused for each. A longer one than this is not kept alive. */
  private static final int MOST_SPARE_VALUES = 1 << 20;

  private final BlockScheduler execution;
  private final KnownGroups known;
  private final ConfidenceLevel confidence;
  private final QuantileEstimator quantiles;
  private final long memoryBytes;
  private final Consumer<String> warnings;

  /**
   * Makes an estimator for one statement.
   *
   * @param known the groups that the queries fill in where they are empty
   * @param confidence the level of every interval
   * @param memoryBytes the most to keep of keys and values; past it the query runs several times
   * @param warnings called on the caller's thread
   */
  public MonteCarloEstimator(
      BlockScheduler execution,
      KnownGroups known,
      double confidence,
      long memoryBytes,
      Consumer<String> warnings) {
    this.execution = execution;
    this.known = known;
    this.confidence = new ConfidenceLevel(confidence);
    quantiles = new QuantileEstimator(this.confidence);
    this.memoryBytes = memoryBytes;
    this.warnings = warnings;
  }

  /** Writes every row of every world, in no order, and returns the number of worlds. */
  public int listWorlds(Operator query, ColumnLayout layout, WorldCount count, RowWriter out) {
    int worlds = worldsNeeded(query, layout, count);
    stream(query, worlds, RowListingSink.eachWorld(new WorldsForm().fields(layout), out));
    return worlds;
  }

  /**
   * Writes the query's rows, each with a number of worlds that hold it. The bundles must be split
   * on all columns and distinct within a block. A row recurs for different blocks: the caller adds
   * up its counts and divides by the number of worlds, so that no table of all rows is kept here.
   */
  public void countRows(Operator query, ColumnLayout layout, int worlds, RowWriter out) {
    stream(
        query, worlds, RowListingSink.frequencyTable(new FrequencyTableForm().fields(layout), out));
  }

  private void stream(Operator query, int worlds, RowListingSink sink) {
    execution.run(query, 0, worlds, sink);
    if (known.needsRerun()) {
      sink.reset();
      execution.run(query, 0, worlds, sink);
    }
  }

  /**
   * Writes a form's rows for each key and measure, in no order, and returns the number of worlds.
   */
  public int describe(
      Operator query, ColumnLayout layout, StatisticsForm form, WorldCount count, RowWriter out) {
    RowBatch rows = new RowBatch(form.fields(layout), out);
    MeasureWarnings checks = new MeasureWarnings(layout, form.reportsMeans());
    int worlds = collect(query, layout, count, collector -> write(collector, form, checks, rows));
    rows.flush();
    checks.report(warnings);
    return worlds;
  }

  /**
   * Finds the number of worlds without writing anything. If the query has no measures, the means
   * that must be precise are the shares of worlds that hold each of its rows.
   */
  public int worldsNeeded(Operator query, ColumnLayout layout, WorldCount count) {
    if (count instanceof Fixed fixed) {
      return fixed.worlds();
    }
    if (layout.measures().isEmpty()) {
      List<Integer> all = IntStream.range(0, layout.fields().size()).boxed().toList();
      ColumnLayout byRow = new ColumnLayout(layout.fields(), all, List.of());
      return runWorlds(new SplitOperator(query, all), byRow, count, Set.of(Detail.MOMENTS))
          .worlds();
    }
    SampleCollector collector = runWorlds(query, layout, count, Set.of(Detail.MOMENTS));
    MeasureWarnings checks = new MeasureWarnings(layout, true);
    for (GroupSamples group : collector.groups()) {
      for (int measure = 0; measure < layout.measures().size(); measure++) {
        checks.inspectMean(group, measure, group.runningMoments(measure));
      }
    }
    checks.report(warnings);
    return collector.worlds();
  }

  private SampleCollector runWorlds(
      Operator query, ColumnLayout layout, WorldCount count, Set<Detail> details) {
    SampleCollector collector =
        new SampleCollector(execution, known, query, layout, key -> true, details, memoryBytes);
    if (count instanceof ToPrecision goal) {
      new SequentialStoppingRule(collector, goal, confidence).run(warnings);
    } else {
      collector.extendTo(((Fixed) count).worlds());
    }
    return collector;
  }

  /** Hands over the values of all keys, in several passes if they do not fit in memory at once. */
  private int collect(
      Operator query, ColumnLayout layout, WorldCount count, Consumer<SampleCollector> report) {
    Set<Detail> values = Set.of(Detail.VALUES);
    SampleCollector collector =
        runWorlds(query, layout, count, count instanceof Fixed ? values : Set.of(Detail.values()));
    if (collector.groups().isEmpty()) {
      warnings.accept(
          "The query gave no row in " + MessageNumbers.count(collector.worlds(), "world") + ".");
    }
    if (collector.hasValues() && PassPlanner.bytesAtOnce(collector.groups()) <= memoryBytes) {
      report.accept(collector);
      return collector.worlds();
    }
    collector.groups().forEach(GroupSamples::dropValues);
    for (Set<GroupKey> keys : PassPlanner.plan(collector, memoryBytes)) {
      // The plan has seen to it that these fit.
      SampleCollector pass =
          new SampleCollector(
              execution, known, query, layout, keys::contains, values, Long.MAX_VALUE);
      pass.extendTo(collector.worlds());
      report.accept(pass);
    }
    return collector.worlds();
  }

  private void write(
      SampleCollector collector, StatisticsForm form, MeasureWarnings checks, RowBatch rows) {
    ColumnLayout layout = collector.layout();
    double[] spare = {};
    for (GroupSamples group : collector.groups()) {
      for (int measure = 0; measure < layout.measures().size(); measure++) {
        CancellationPoint.poll();
        double[] values = group.values(measure, spare);
        spare = values.length <= MOST_SPARE_VALUES ? values : spare;
        CancellationPoint.poll();
        IndependentSample sample =
            new IndependentSample(values, collector.worlds(), confidence, quantiles);
        CancellationPoint.poll();
        checks.inspect(group, measure, sample.moments());
        form.write(
            layout.measure(measure).name(),
            sample,
            row -> rows.addRow(group.key().values(), Arrays.<@Nullable Object>asList(row)));
      }
    }
  }
}
