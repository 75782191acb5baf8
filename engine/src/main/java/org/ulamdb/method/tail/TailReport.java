package org.ulamdb.method.tail;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.RowWriter;
import org.ulamdb.estimate.ColumnLayout;
import org.ulamdb.estimate.Diagnostic;
import org.ulamdb.estimate.GroupKey;
import org.ulamdb.estimate.JointForm;
import org.ulamdb.estimate.MessageNumbers;
import org.ulamdb.estimate.OutputForm;
import org.ulamdb.estimate.RowBatch;
import org.ulamdb.estimate.StatisticsForm;
import org.ulamdb.estimate.WeightedWorlds;
import org.ulamdb.estimate.WorldsForm;
import org.ulamdb.estimate.plot.PlotListener;
import org.ulamdb.estimate.plot.PlottedSample;
import org.ulamdb.estimate.statistics.Allowance;
import org.ulamdb.estimate.statistics.ConfidenceLevel;
import org.ulamdb.estimate.statistics.MeasureSample;
import org.ulamdb.estimate.statistics.WidenedSample;
import org.ulamdb.method.tail.TailEstimator.GroupTail;
import org.ulamdb.rare.tail.TailDomain;
import org.ulamdb.rare.tail.TailErrors;
import org.ulamdb.rare.tail.TailOptions;
import org.ulamdb.rare.tail.TailOutcome;
import org.ulamdb.rare.tail.TailQuery;
import org.ulamdb.rare.tail.TailSample;
import org.ulamdb.spi.UlamException;

/**
 * The sampled tails of a query's groups. It feeds them to an output form, and words the errors and
 * warnings about them.
 */
public final class TailReport {

  private final TailQuery query;
  private final TailOptions options;
  private final ConfidenceLevel confidence;
  private final List<GroupTail> tails;
  private final Map<GroupKey, Allowance> lacking;
  private final long sharedDraws;
  private final String remark;
  private final Map<Diagnostic, List<String>> diagnostics = new EnumMap<>(Diagnostic.class);

  /**
   * Takes what the interval of each shortfall lacks, and each group's share of the draws that they
   * all have used.
   */
  TailReport(
      TailQuery query,
      TailOptions options,
      ConfidenceLevel confidence,
      List<GroupTail> tails,
      Map<GroupKey, Allowance> lacking,
      long sharedDraws,
      String remark) {
    this.query = query;
    this.options = options;
    this.confidence = confidence;
    this.tails = tails;
    this.lacking = lacking;
    this.sharedDraws = sharedDraws;
    this.remark = remark;
  }

  /** The columns of a form under a DOMAIN. */
  public static List<ColumnSchema> fields(OutputForm form, ColumnLayout layout) {
    List<ColumnSchema> fields = new ArrayList<>(form.fields(layout));
    if (form.takesMethodColumns()) {
      Stream.of("threshold", "threshold_stderr", "tail_probability", "tail_probability_stderr")
          .forEach(name -> fields.add(new ColumnSchema(name, DataType.DOUBLE)));
      fields.add(new ColumnSchema("method", DataType.VARCHAR));
      fields.add(new ColumnSchema("draws", DataType.BIGINT));
    }
    return fields;
  }

  /** How the tails were sampled, for EXPLAIN ANALYZE. */
  public String how() {
    List<String> parts = new ArrayList<>();
    long draws = sharedDraws * tails.size();
    for (GroupTail tail : tails) {
      if (tail.outcome() instanceof TailOutcome.Sampled sampled) {
        draws += sampled.draws();
        if (parts.size() < 3) {
          parts.add(name(tail) + tail.group().phrase(query.groups()) + ": " + sampled.how());
        }
      }
    }
    parts.addAll(remark.isEmpty() ? List.of() : List.of(remark));
    parts.add(MessageNumbers.count(draws, "draw"));
    return String.join("; ", parts);
  }

  /** Shows each group's measures to a client that draws them. */
  void plot(OutputForm form, PlotListener plots) {
    String column = query.groups().fields().get(query.measureColumn()).name();
    for (GroupTail tail : tails) {
      if (tail.outcome() instanceof TailOutcome.Sampled sampled) {
        TailSample sample = sampled.sample();
        for (int measure : query.shown().measures()) {
          plots.sampled(
              new PlottedSample(
                  form,
                  query.shown(),
                  tail.group().values(),
                  query.shown().fields().get(measure).name(),
                  sample.measure(measure, options.worlds(), confidence),
                  Optional.of(
                      new PlottedSample.Tail(
                          column, query.domain().upper(), sample.probability()))));
        }
      }
    }
  }

  /** Writes each group's tail as numbered worlds of equal weight. */
  public void listWorlds(RowWriter out, Consumer<String> warnings) {
    RowBatch batch = new RowBatch(fields(new WorldsForm(), query.shown()), out);
    write(
        batch,
        warnings,
        (tail, sampled) -> {
          long number = 0;
          for (int world : sampled.sample().resample(options.worlds())) {
            batch.addRow(List.of(++number), sampled.sample().row(world));
          }
        });
  }

  /** Writes a form's rows for each group and measure. */
  public void describe(StatisticsForm form, RowWriter out, Consumer<String> warnings) {
    RowBatch batch = new RowBatch(fields(form, query.shown()), out);
    write(batch, warnings, (tail, sampled) -> describe(form, tail, sampled, batch));
  }

  /** Writes a joint form's rows for each group, whose measures are in the same worlds. */
  public void relate(JointForm form, RowWriter out, Consumer<String> warnings) {
    RowBatch batch = new RowBatch(fields(form, query.shown()), out);
    write(
        batch,
        warnings,
        (tail, sampled) -> {
          double[][] values =
              query.shown().measures().stream()
                  .map(sampled.sample()::values)
                  .toArray(double[][]::new);
          JointForm.Findings findings =
              form.analyse(
                  query.shown(),
                  new WeightedWorlds(Map.of(tail.group(), values), sampled.sample(), confidence));
          findings.rows().forEach(row -> batch.addRow(row, List.of()));
          findings.warnings().forEach(warnings);
        });
  }

  private void describe(
      StatisticsForm form, GroupTail tail, TailOutcome.Sampled sampled, RowBatch batch) {
    List<Object> appended = form.takesMethodColumns() ? methodColumns(tail, sampled) : List.of();
    for (int column : query.shown().measures()) {
      String name = query.shown().fields().get(column).name();
      MeasureSample measure = sampled.sample().measure(column, options.worlds(), confidence);
      Allowance allowance = lacking.get(tail.group());
      if (allowance != null
          && name.equals(query.groups().fields().get(query.measureColumn()).name())) {
        // The whole mass lies beyond any quantile of the tail.
        measure = new WidenedSample(measure, allowance::onOpenSides, confidence);
        note(
            allowance.isInfinite() ? Diagnostic.TAIL_INFINITE_MEAN : Diagnostic.TAIL_UNSEEN_OUTCOME,
            query.subject(tail.group()));
      } else if (form.reportsMeans() && !measure.isEmpty() && measure.mean().dominated()) {
        note(Diagnostic.TAIL_DOMINATED_VARIANCE, name + tail.group().phrase(query.groups()));
      }
      form.write(
          name,
          measure,
          figures -> {
            List<@Nullable Object> row = new ArrayList<>(Arrays.<@Nullable Object>asList(figures));
            row.addAll(appended);
            batch.addRow(tail.group().values(), row);
          });
    }
  }

  private List<Object> methodColumns(GroupTail tail, TailOutcome.Sampled sampled) {
    TailSample sample = sampled.sample();
    return List.of(
        query.domain().sign() * sample.thresholdScore() + 0.0,
        sample.thresholdError(),
        sample.probability(),
        sample.probabilityError(),
        name(tail),
        sampled.draws() + sharedDraws);
  }

  /** Writes the groups that have a tail, and warns of the others. It fails if none has. */
  private void write(
      RowBatch batch,
      Consumer<String> warnings,
      BiConsumer<GroupTail, TailOutcome.Sampled> writer) {
    List<String> failures = new ArrayList<>();
    boolean any = false;
    for (GroupTail tail : tails) {
      if (tail.outcome() instanceof TailOutcome.Sampled sampled) {
        any = true;
        noteDiagnostics(tail, sampled);
        writer.accept(tail, sampled);
      } else if (!(tail.outcome() instanceof TailOutcome.Absent)
          || query.groups().keys().isEmpty()) {
        failures.add(failure(query.subject(tail.group()), tail.outcome()));
      }
    }
    if (!any) {
      throw UlamException.invalidData(
          failures.isEmpty()
              ? "The query gave no row in any world that was tried, so it has no tail."
              : failures.get(0));
    }
    batch.flush();
    if (!failures.isEmpty()) {
      warnings.accept(
          failures.get(0) + " That group is left out" + others(failures.size(), ", and so ") + ".");
    }
    diagnostics.forEach(
        (diagnostic, subjects) ->
            warnings.accept(
                diagnostic.message(
                    subjects.get(0)
                        + (subjects.size() == 1
                            ? ""
                            : " (and of "
                                + MessageNumbers.count(subjects.size() - 1, "other")
                                + ")"))));
  }

  private static String others(int count, String lead) {
    return count == 1
        ? ""
        : lead + (count == 2 ? "is " : "are ") + MessageNumbers.count(count - 1, "other");
  }

  private String failure(String subject, TailOutcome outcome) {
    TailDomain domain = query.domain();
    String tail =
        subject
            + " "
            + domain.comparison()
            + " "
            + (domain.bound() instanceof TailDomain.Threshold threshold
                ? MessageNumbers.number(threshold.value())
                : "its quantile");
    if (outcome instanceof TailOutcome.Impossible impossible) {
      return "No world can have %s, as it is at %s %s. Choose a threshold within its range, or a QUANTILE."
          .formatted(
              tail, domain.upper() ? "most" : "least", MessageNumbers.number(impossible.limit()));
    }
    if (outcome instanceof TailOutcome.Unreached unreached) {
      return "No world with %s was found: it is impossible, or too rare to reach. The farthest value found is %s, with a probability of about %s. Choose a nearer threshold."
          .formatted(
              tail,
              MessageNumbers.number(unreached.farthest()),
              TailErrors.scientific(unreached.probability()));
    }
    if (outcome instanceof TailOutcome.NoHit none) {
      return "Too few of %s had %s. Use METHOD = 'auto', or raise the option BUDGET."
          .formatted(MessageNumbers.count(none.worlds(), "world"), tail);
    }
    return "The measure %s had no value in any of %s, so it has no tail. If NULL stands for 0, write COALESCE(..., 0)."
        .formatted(subject, MessageNumbers.count(((TailOutcome.Absent) outcome).worlds(), "world"));
  }

  private void noteDiagnostics(GroupTail tail, TailOutcome.Sampled sampled) {
    String subject = query.subject(tail.group());
    sampled.diagnostics().forEach(diagnostic -> note(diagnostic, subject));
    sampled
        .sample()
        .diagnostics(options, confidence)
        .forEach(diagnostic -> note(diagnostic, subject));
    if (query.domain().leastScore().isEmpty() && sampled.sample().presence() < 1) {
      note(Diagnostic.TAIL_NULL_MEASURE, subject);
    }
  }

  private void note(Diagnostic diagnostic, String subject) {
    diagnostics.computeIfAbsent(diagnostic, key -> new ArrayList<>()).add(subject);
  }

  private static String name(GroupTail tail) {
    return tail.method().name().toLowerCase(Locale.ROOT);
  }
}
