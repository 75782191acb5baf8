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

/** Runs a random query over many worlds and writes what they say of its result. */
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
    Caveats caveats = new Caveats(layout, form.reportsMeans());
    int worlds = collect(query, layout, count, census -> write(census, form, caveats, rows));
    rows.flush();
    caveats.report(warnings);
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
      return survey(new Split(query, all), byRow, count, Set.of(Detail.MOMENTS)).worlds();
    }
    Census census = survey(query, layout, count, Set.of(Detail.MOMENTS));
    Caveats caveats = new Caveats(layout, true);
    for (Group group : census.groups()) {
      for (int measure = 0; measure < layout.measures().size(); measure++) {
        caveats.inspectMean(group, measure, group.runningMoments(measure));
      }
    }
    caveats.report(warnings);
    return census.worlds();
  }

  private Census survey(Operator query, Layout layout, WorldCount count, Set<Detail> details) {
    Census census = new Census(execution, known, query, layout, key -> true, details, memoryBytes);
    if (count instanceof ToPrecision goal) {
      new StoppingRule(census, goal, confidence).run(warnings);
    } else {
      census.extendTo(((Fixed) count).worlds());
    }
    return census;
  }

  /** Hands over the values of all keys, in several passes if they do not fit in memory at once. */
  private int collect(Operator query, Layout layout, WorldCount count, Consumer<Census> report) {
    Set<Detail> values = Set.of(Detail.VALUES);
    Census census =
        survey(query, layout, count, count instanceof Fixed ? values : Set.of(Detail.values()));
    if (census.groups().isEmpty()) {
      warnings.accept("The query gave no row in " + Wording.count(census.worlds(), "world") + ".");
    }
    if (census.hasValues() && Passes.bytesAtOnce(census.groups()) <= memoryBytes) {
      report.accept(census);
      return census.worlds();
    }
    census.groups().forEach(Group::dropValues);
    for (Set<Key> keys : Passes.plan(census, memoryBytes)) {
      // The plan has seen to it that these fit.
      Census pass =
          new Census(execution, known, query, layout, keys::contains, values, Long.MAX_VALUE);
      pass.extendTo(census.worlds());
      report.accept(pass);
    }
    return census.worlds();
  }

  private void write(Census census, StatisticsForm form, Caveats caveats, RowBatch rows) {
    Layout layout = census.layout();
    for (Group group : census.groups()) {
      for (int measure = 0; measure < layout.measures().size(); measure++) {
        execution.checkCancelled();
        double[] values = group.values(measure);
        execution.checkCancelled();
        IndependentSample sample =
            new IndependentSample(values, census.worlds(), confidence, quantiles);
        execution.checkCancelled();
        caveats.inspect(group, measure, sample.moments());
        form.write(
            layout.measure(measure).name(),
            sample,
            row -> rows.addRow(group.key().values(), Arrays.<@Nullable Object>asList(row)));
      }
    }
  }
}
