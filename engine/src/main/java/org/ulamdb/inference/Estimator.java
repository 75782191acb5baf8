package org.ulamdb.inference;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.RowWriter;
import org.ulamdb.exec.Execution;
import org.ulamdb.exec.KnownGroups;
import org.ulamdb.exec.Operator;
import org.ulamdb.exec.Split;
import org.ulamdb.inference.Census.Detail;
import org.ulamdb.inference.WorldCount.Fixed;
import org.ulamdb.inference.WorldCount.ToPrecision;
import org.ulamdb.stats.Confidence;
import org.ulamdb.stats.IndependentSample;
import org.ulamdb.stats.QuantileEstimator;

/**
 * The plain Monte Carlo estimator: it runs a random query in independent worlds, as many as were
 * asked for or as a precision needs, and writes the rows of an output form.
 */
public final class Estimator {
  private final Execution execution;
  private final KnownGroups known;
  private final Confidence confidence;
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
  public Estimator(
      Execution execution,
      KnownGroups known,
      double confidence,
      long memoryBytes,
      Consumer<String> warnings) {
    this.execution = execution;
    this.known = known;
    this.confidence = new Confidence(confidence);
    quantiles = new QuantileEstimator(this.confidence);
    this.memoryBytes = memoryBytes;
    this.warnings = warnings;
  }

  /** Writes every row of every world, in no order, and returns the number of worlds. */
  public int listWorlds(Operator query, Layout layout, WorldCount count, RowWriter out) {
    int worlds = worldsNeeded(query, layout, count);
    stream(query, worlds, RowSink.eachWorld(new WorldsForm().fields(layout), out));
    return worlds;
  }

  /**
   * Writes the query's rows, each with a number of worlds that hold it. The bundles must be split
   * on all columns and distinct within a block. A row recurs for different blocks: the caller adds
   * up its counts and divides by the number of worlds, so that no table of all rows is kept here.
   */
  public void countRows(Operator query, Layout layout, int worlds, RowWriter out) {
    stream(query, worlds, RowSink.frequencyTable(new FrequencyTableForm().fields(layout), out));
  }

  private void stream(Operator query, int worlds, RowSink sink) {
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
      Operator query, Layout layout, StatisticsForm form, WorldCount count, RowWriter out) {
    RowBatch rows = new RowBatch(form.fields(layout), out);
    Caveats checks = new Caveats(layout, form.reportsMeans());
    int worlds = collect(query, layout, count, collector -> write(collector, form, checks, rows));
    rows.flush();
    checks.report(warnings);
    return worlds;
  }

  /**
   * Finds the number of worlds without writing anything. If the query has no measures, the means
   * that must be precise are the shares of worlds that hold each of its rows.
   */
  public int worldsNeeded(Operator query, Layout layout, WorldCount count) {
    if (count instanceof Fixed fixed) {
      return fixed.worlds();
    }
    if (layout.measures().isEmpty()) {
      List<Integer> all = IntStream.range(0, layout.fields().size()).boxed().toList();
      Layout byRow = new Layout(layout.fields(), all, List.of());
      return runWorlds(new Split(query, all), byRow, count, Set.of(Detail.MOMENTS)).worlds();
    }
    Census collector = runWorlds(query, layout, count, Set.of(Detail.MOMENTS));
    Caveats checks = new Caveats(layout, true);
    for (Group group : collector.groups()) {
      for (int measure = 0; measure < layout.measures().size(); measure++) {
        checks.inspectMean(group, measure, group.runningMoments(measure));
      }
    }
    checks.report(warnings);
    return collector.worlds();
  }

  private Census runWorlds(Operator query, Layout layout, WorldCount count, Set<Detail> details) {
    Census collector =
        new Census(execution, known, query, layout, key -> true, details, memoryBytes);
    if (count instanceof ToPrecision goal) {
      new StoppingRule(collector, goal, confidence).run(warnings);
    } else {
      collector.extendTo(((Fixed) count).worlds());
    }
    return collector;
  }

  /** Hands over the values of all keys, in several passes if they do not fit in memory at once. */
  private int collect(Operator query, Layout layout, WorldCount count, Consumer<Census> report) {
    Set<Detail> values = Set.of(Detail.VALUES);
    Census collector =
        runWorlds(query, layout, count, count instanceof Fixed ? values : Set.of(Detail.values()));
    if (collector.groups().isEmpty()) {
      warnings.accept(
          "The query gave no row in " + Wording.count(collector.worlds(), "world") + ".");
    }
    if (collector.hasValues() && Passes.bytesAtOnce(collector.groups()) <= memoryBytes) {
      report.accept(collector);
      return collector.worlds();
    }
    collector.groups().forEach(Group::dropValues);
    for (Set<Key> keys : Passes.plan(collector, memoryBytes)) {
      // The plan has seen to it that these fit.
      Census pass =
          new Census(execution, known, query, layout, keys::contains, values, Long.MAX_VALUE);
      pass.extendTo(collector.worlds());
      report.accept(pass);
    }
    return collector.worlds();
  }

  private void write(Census collector, StatisticsForm form, Caveats checks, RowBatch rows) {
    Layout layout = collector.layout();
    for (Group group : collector.groups()) {
      for (int measure = 0; measure < layout.measures().size(); measure++) {
        execution.checkCancelled();
        double[] values = group.values(measure);
        execution.checkCancelled();
        IndependentSample sample =
            new IndependentSample(values, collector.worlds(), confidence, quantiles);
        execution.checkCancelled();
        checks.inspect(group, measure, sample.moments());
        form.write(
            layout.measure(measure).name(),
            sample,
            row -> rows.addRow(group.key().values(), Arrays.<@Nullable Object>asList(row)));
      }
    }
  }
}
