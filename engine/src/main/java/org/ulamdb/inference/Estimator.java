package org.ulamdb.inference;

import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.Boxes;
import org.ulamdb.bundle.Field;
import org.ulamdb.bundle.RowWriter;
import org.ulamdb.exec.Execution;
import org.ulamdb.exec.KnownGroups;
import org.ulamdb.exec.Operator;
import org.ulamdb.exec.Split;
import org.ulamdb.inference.Census.Detail;
import org.ulamdb.inference.WorldCount.Fixed;
import org.ulamdb.inference.WorldCount.ToPrecision;
import org.ulamdb.stats.Confidence;
import org.ulamdb.stats.Moments;

/** Runs a random query over many worlds and writes what they say of its result. */
public final class Estimator {
  private final Execution execution;
  private final KnownGroups known;
  private final Confidence confidence;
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
    this.memoryBytes = memoryBytes;
    this.warnings = warnings;
  }

  /**
   * Writes rows with the columns {@link OutputForm#fields}, in no order, and returns the number of
   * worlds behind them.
   */
  public int run(Operator query, Layout layout, OutputForm form, WorldCount count, RowWriter out) {
    List<Field> fields = form.fields(layout);
    Figures figures;
    if (form instanceof OutputForm.Summary) {
      figures = Figures.summary(confidence);
    } else if (form instanceof OutputForm.Quantiles quantiles) {
      figures = Figures.quantiles(quantiles.levels(), confidence);
    } else if (form instanceof OutputForm.Histogram histogram) {
      figures = Figures.histogram(histogram.bins());
    } else {
      int worlds = worldsNeeded(query, layout, count);
      RowSink sink =
          form instanceof OutputForm.EachWorld
              ? RowSink.eachWorld(fields, out)
              : RowSink.frequencyTable(fields, out);
      execution.run(query, 0, worlds, sink);
      if (known.needsRerun()) {
        sink.reset();
        execution.run(query, 0, worlds, sink);
      }
      return worlds;
    }
    Caveats caveats = new Caveats(layout, form instanceof OutputForm.Summary);
    Report report = new Report(figures, caveats, new RowBatch(fields, out), execution);
    int worlds = estimate(query, layout, count, report);
    report.rows().flush();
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

  private int estimate(Operator query, Layout layout, WorldCount count, Report report) {
    Set<Detail> values = Set.of(Detail.VALUES);
    Census census =
        survey(query, layout, count, count instanceof Fixed ? values : Set.of(Detail.values()));
    if (census.groups().isEmpty()) {
      warnings.accept("The query gave no row in " + Wording.count(census.worlds(), "world") + ".");
    }
    if (census.hasValues() && Passes.bytesAtOnce(census.groups()) <= memoryBytes) {
      report.add(census);
      return census.worlds();
    }
    census.groups().forEach(Group::dropValues);
    for (Set<Key> keys : Passes.plan(census, memoryBytes)) {
      // The plan has seen to it that these fit.
      Census pass =
          new Census(execution, known, query, layout, keys::contains, values, Long.MAX_VALUE);
      pass.extendTo(census.worlds());
      report.add(pass);
    }
    return census.worlds();
  }

  /** Turns groups into rows and warnings. */
  private record Report(Figures figures, Caveats caveats, RowBatch rows, Execution execution) {
    void add(Census census) {
      Layout layout = census.layout();
      for (Group group : census.groups()) {
        for (int measure = 0; measure < layout.measures().size(); measure++) {
          execution.checkCancelled();
          double[] values = group.values(measure);
          execution.checkCancelled();
          Moments moments = Moments.of(values);
          execution.checkCancelled();
          caveats.inspect(group, measure, moments);
          String name = layout.measure(measure).name();
          figures.write(
              new Figures.Sample(name, values, moments, census.worlds()),
              row -> write(group.key(), row));
        }
      }
    }

    private void write(Key key, @Nullable Object[] rest) {
      int position = rows.addRow();
      int column = 0;
      for (Object value : key.values()) {
        Boxes.set(rows.column(column++), position, value);
      }
      for (Object value : rest) {
        Boxes.set(rows.column(column++), position, value);
      }
    }
  }
}
