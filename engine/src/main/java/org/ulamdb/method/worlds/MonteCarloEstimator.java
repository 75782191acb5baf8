package org.ulamdb.method.worlds;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.RowWriter;
import org.ulamdb.estimate.ColumnLayout;
import org.ulamdb.estimate.FrequencyTableForm;
import org.ulamdb.estimate.JointForm;
import org.ulamdb.estimate.MessageNumbers;
import org.ulamdb.estimate.QuantilesForm;
import org.ulamdb.estimate.RowBatch;
import org.ulamdb.estimate.StatisticsForm;
import org.ulamdb.estimate.WorldCount;
import org.ulamdb.estimate.WorldCount.Fixed;
import org.ulamdb.estimate.WorldCount.ToPrecision;
import org.ulamdb.estimate.WorldsForm;
import org.ulamdb.estimate.plot.PlotListener;
import org.ulamdb.estimate.plot.PlottedSample;
import org.ulamdb.estimate.statistics.Allowance;
import org.ulamdb.estimate.statistics.ConfidenceLevel;
import org.ulamdb.estimate.statistics.MeasureSample;
import org.ulamdb.exec.SplitOperator;
import org.ulamdb.exec.aggregate.KnownGroups;
import org.ulamdb.exec.runtime.BlockScheduler;
import org.ulamdb.exec.runtime.Operator;
import org.ulamdb.method.worlds.SampleCollector.Detail;

/**
 * The Monte Carlo estimator: it runs a random query in the worlds of a {@link WorldDesign}, as many
 * as were asked for or as a precision needs, and writes the rows of an output form.
 */
public final class MonteCarloEstimator {
  private final BlockScheduler execution;
  private final WorldDesign design;
  private final KnownGroups known;
  private final ConfidenceLevel confidence;
  private final UnseenOutcomes.Tests tests;
  private final long memoryBytes;
  private final Consumer<String> warnings;
  private PlotListener plots = PlotListener.NONE;

  /**
   * Makes an estimator for one statement.
   *
   * @param execution must draw from the design's source
   * @param known the groups that the queries fill in where they are empty
   * @param confidence the level of every interval
   * @param memoryBytes the most to keep of keys and values; past it the query runs several times
   * @param warnings called on the caller's thread
   */
  MonteCarloEstimator(
      BlockScheduler execution,
      WorldDesign design,
      KnownGroups known,
      UnseenOutcomes.Tests tests,
      double confidence,
      long memoryBytes,
      Consumer<String> warnings) {
    this.execution = execution;
    this.design = design;
    this.known = known;
    this.confidence = new ConfidenceLevel(confidence);
    this.tests = tests;
    this.memoryBytes = memoryBytes;
    this.warnings = warnings;
  }

  /** Has {@link #describe} show each sample to a client that draws it. */
  MonteCarloEstimator showingPlotsTo(PlotListener listener) {
    plots = listener;
    return this;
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
    SampleCollector collector =
        collector(
            query,
            layout,
            count instanceof Fixed ? Set.of(Detail.VALUES) : Set.of(Detail.values()));
    UnseenOutcomes unseen = new UnseenOutcomes(collector, tests, confidence);
    GroupSampleReader samples = new GroupSampleReader(collector, unseen, confidence, memoryBytes);
    if (count instanceof ToPrecision goal) {
      PrecisionCriterion criterion =
          form instanceof QuantilesForm wanted
              ? new QuantilePrecision(samples, wanted.levels(), goal)
              : new MeanPrecision(collector, samples, goal, confidence, unseen);
      SequentialStoppingRule.run(collector, goal, criterion, warnings);
    } else {
      collector.extendTo(((Fixed) count).worlds());
    }
    if (collector.groups().isEmpty()) {
      warnOfNoRow(collector.worlds());
    }
    write(samples, layout, form, out);
    return collector.worlds();
  }

  /** Writes the rows of a joint form, in no order, and returns the number of worlds. */
  int relate(
      Operator query,
      ColumnLayout layout,
      JointForm form,
      WorldCount count,
      int threads,
      RowWriter out) {
    SampleCollector collector = collector(query, layout, Set.of(Detail.VALUES));
    JointForm.Findings findings =
        new JointRun(query, layout, execution, design, known, confidence, memoryBytes, threads)
            .analyse(
                form, count, collector, new UnseenOutcomes(collector, tests, confidence), warnings);
    int worlds = count instanceof Fixed fixed ? fixed.worlds() : collector.worlds();
    if (findings.equals(JointForm.Findings.NONE)) {
      warnOfNoRow(worlds);
    }
    findings.write(form.fields(layout), out, warnings);
    return worlds;
  }

  private void warnOfNoRow(int worlds) {
    warnings.accept("The query gave no row in " + MessageNumbers.count(worlds, "world") + ".");
  }

  private void write(
      GroupSampleReader samples, ColumnLayout layout, StatisticsForm form, RowWriter out) {
    RowBatch rows = new RowBatch(form.fields(layout), out);
    MeasureWarnings checks = new MeasureWarnings(layout, form.reportsMeans());
    samples.forEach(
        (group, measure, seen, moments) -> {
          List<Allowance> allowances = new ArrayList<>(1);
          String name = layout.measure(measure).name();
          MeasureSample sample = samples.widened(group, measure, seen, allowances::add);
          form.write(
              name,
              sample,
              row -> rows.addRow(group.key().values(), Arrays.<@Nullable Object>asList(row)));
          checks.inspect(group, measure, moments, allowances);
          plots.sampled(
              new PlottedSample(
                  form, layout, group.key().values(), name, sample, Optional.empty()));
        });
    rows.flush();
    checks.report(warnings);
  }

  /**
   * Finds the number of worlds without writing anything. If the query has no measures, the means
   * that must be precise are the shares of worlds that hold each of its rows.
   */
  public int worldsNeeded(Operator query, ColumnLayout layout, WorldCount count) {
    if (!(count instanceof ToPrecision goal)) {
      return ((Fixed) count).worlds();
    }
    if (layout.measures().isEmpty()) {
      List<Integer> all = IntStream.range(0, layout.fields().size()).boxed().toList();
      ColumnLayout byRow = new ColumnLayout(layout.fields(), all, List.of());
      return meansTo(goal, new SplitOperator(query, all), byRow).worlds();
    }
    SampleCollector collector = meansTo(goal, query, layout);
    MeasureWarnings checks = new MeasureWarnings(layout, true);
    for (GroupSamples group : collector.groups()) {
      for (int measure = 0; measure < layout.measures().size(); measure++) {
        checks.inspectMean(group, measure, group.runningMoments(measure));
      }
    }
    checks.report(warnings);
    return collector.worlds();
  }

  private SampleCollector meansTo(ToPrecision goal, Operator query, ColumnLayout layout) {
    SampleCollector collector =
        collector(
            query,
            layout,
            design.isIndependent() ? Set.of(Detail.MOMENTS) : Set.of(Detail.values()));
    UnseenOutcomes unseen = new UnseenOutcomes(collector, tests, confidence);
    GroupSampleReader samples = new GroupSampleReader(collector, unseen, confidence, memoryBytes);
    SequentialStoppingRule.run(
        collector, goal, new MeanPrecision(collector, samples, goal, confidence, unseen), warnings);
    return collector;
  }

  private SampleCollector collector(Operator query, ColumnLayout layout, Set<Detail> details) {
    return new SampleCollector(
        execution, design, known, query, layout, key -> true, details, memoryBytes);
  }
}
