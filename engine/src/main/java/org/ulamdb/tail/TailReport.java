package org.ulamdb.tail;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.Boxes;
import org.ulamdb.bundle.Field;
import org.ulamdb.bundle.RowWriter;
import org.ulamdb.bundle.Type;
import org.ulamdb.inference.Layout;
import org.ulamdb.inference.OutputForm;
import org.ulamdb.inference.RowBatch;
import org.ulamdb.inference.Wording;
import org.ulamdb.spi.UlamException;
import org.ulamdb.stats.Bin;
import org.ulamdb.stats.Confidence;
import org.ulamdb.stats.Interval;
import org.ulamdb.tail.Tails.GroupTail;

/** Writes the tails of a query's groups in an output form, and words what is wrong with them. */
public final class TailReport {
  private static final List<Double> SUMMARY_LEVELS = List.of(0.0, 0.05, 0.5, 0.95, 0.99, 1.0);

  private final TailQuery query;
  private final TailOptions options;
  private final Confidence confidence;
  private final List<GroupTail> tails;
  private final long sharedDraws;
  private final String remark;
  private final Map<Doubt, List<String>> doubts = new EnumMap<>(Doubt.class);

  /** Takes each group's share of the draws that they all have used. */
  TailReport(
      TailQuery query,
      TailOptions options,
      Confidence confidence,
      List<GroupTail> tails,
      long sharedDraws,
      String remark) {
    this.query = query;
    this.options = options;
    this.confidence = confidence;
    this.tails = tails;
    this.sharedDraws = sharedDraws;
    this.remark = remark;
  }

  /** The columns of a form under a DOMAIN. A frequency table is written as {@code WORLDS} is. */
  public static List<Field> fields(OutputForm form, Layout layout) {
    List<Field> fields = new ArrayList<>(form.fields(layout));
    if (form instanceof OutputForm.Summary) {
      Stream.of("threshold", "threshold_stderr", "tail_probability", "tail_probability_stderr")
          .forEach(name -> fields.add(new Field(name, Type.DOUBLE)));
      fields.add(new Field("method", Type.VARCHAR));
      fields.add(new Field("draws", Type.BIGINT));
    }
    return fields;
  }

  /** How the tails were sampled, for EXPLAIN ANALYZE. */
  public String how() {
    List<String> parts = new ArrayList<>();
    long draws = sharedDraws * tails.size();
    for (GroupTail tail : tails) {
      if (tail.outcome() instanceof Outcome.Sampled sampled) {
        draws += sampled.draws();
        if (parts.size() < 3) {
          parts.add(name(tail) + tail.group().phrase(query.groups()) + ": " + sampled.how());
        }
      }
    }
    parts.addAll(remark.isEmpty() ? List.of() : List.of(remark));
    parts.add(Wording.count(draws, "draw"));
    return String.join("; ", parts);
  }

  /** Writes the rows of any form but a frequency table. It fails if no group has a tail. */
  public void write(OutputForm form, RowWriter out, Consumer<String> warnings) {
    RowBatch batch = new RowBatch(fields(form, query.shown()), out);
    List<String> failures = new ArrayList<>();
    boolean any = false;
    for (GroupTail tail : tails) {
      if (tail.outcome() instanceof Outcome.Sampled sampled) {
        any = true;
        noteDoubts(tail, sampled);
        write(form, tail, sampled, (List<@Nullable Object> row) -> add(batch, row));
      } else if (!(tail.outcome() instanceof Outcome.Absent) || query.groups().keys().isEmpty()) {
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
    doubts.forEach(
        (doubt, subjects) ->
            warnings.accept(
                doubt.about(
                    subjects.get(0)
                        + (subjects.size() == 1
                            ? ""
                            : " (and of " + Wording.count(subjects.size() - 1, "other") + ")"))));
  }

  private static String others(int count, String lead) {
    return count == 1
        ? ""
        : lead + (count == 2 ? "is " : "are ") + Wording.count(count - 1, "other");
  }

  private String failure(String subject, Outcome outcome) {
    Domain domain = query.domain();
    String tail =
        subject
            + " "
            + domain.comparison()
            + " "
            + (domain.bound() instanceof Domain.Threshold threshold
                ? Wording.number(threshold.value())
                : "its quantile");
    if (outcome instanceof Outcome.Impossible impossible) {
      return "No world can have %s, as it is at %s %s. Choose a threshold within its range, or a QUANTILE."
          .formatted(tail, domain.upper() ? "most" : "least", Wording.number(impossible.limit()));
    }
    if (outcome instanceof Outcome.Unreached unreached) {
      return "No world with %s was found: it is impossible, or too rare to reach. The farthest value found is %s, with a probability of about %s. Choose a nearer threshold."
          .formatted(
              tail,
              Wording.number(unreached.farthest()),
              Refusals.scientific(unreached.probability()));
    }
    if (outcome instanceof Outcome.NoHit none) {
      return "Too few of %s had %s. Use METHOD = 'auto', or raise the option BUDGET."
          .formatted(Wording.count(none.worlds(), "world"), tail);
    }
    return "The measure %s had no value in any of %s, so it has no tail. If NULL stands for 0, write COALESCE(..., 0)."
        .formatted(subject, Wording.count(((Outcome.Absent) outcome).worlds(), "world"));
  }

  private void noteDoubts(GroupTail tail, Outcome.Sampled sampled) {
    String subject = query.subject(tail.group());
    sampled.doubts().forEach(doubt -> note(doubt, subject));
    sampled.sample().doubts(options, confidence).forEach(doubt -> note(doubt, subject));
    if (query.domain().leastScore().isEmpty() && sampled.sample().presence() < 1) {
      note(Doubt.NULLS, subject);
    }
  }

  private void note(Doubt doubt, String subject) {
    doubts.computeIfAbsent(doubt, key -> new ArrayList<>()).add(subject);
  }

  private static void add(RowBatch batch, List<@Nullable Object> row) {
    int position = batch.addRow();
    for (int column = 0; column < row.size(); column++) {
      Boxes.set(batch.column(column), position, row.get(column));
    }
  }

  private void write(
      OutputForm form,
      GroupTail tail,
      Outcome.Sampled sampled,
      Consumer<List<@Nullable Object>> out) {
    TailSample sample = sampled.sample();
    if (form instanceof OutputForm.EachWorld) {
      long world = 0;
      for (List<@Nullable Object> values : sample.draw(options.worlds())) {
        List<@Nullable Object> row = new ArrayList<>(values);
        row.add(0, ++world);
        out.accept(row);
      }
      return;
    }
    for (int column : query.shown().measures()) {
      String name = query.shown().fields().get(column).name();
      MeasureInTail measure = new MeasureInTail(sample, column);
      if (form instanceof OutputForm.Histogram histogram) {
        double[] values =
            sample.draw(options.worlds()).stream()
                .flatMap(row -> MeasureInTail.number(row.get(column)).stream())
                .mapToDouble(Double::doubleValue)
                .toArray();
        Bin.histogram(values, histogram.bins())
            .forEach(
                bin ->
                    out.accept(row(tail, bin.low(), bin.high(), bin.share(), measure.presence())));
      } else if (form instanceof OutputForm.Quantiles quantiles) {
        quantiles.levels().forEach(level -> out.accept(quantile(tail, name, measure, level)));
      } else {
        out.accept(summary(tail, sampled, name, measure));
      }
    }
  }

  private List<@Nullable Object> quantile(
      GroupTail tail, String name, MeasureInTail measure, double level) {
    if (measure.presence() == 0) {
      return row(tail, name, level, null, null, null, null, null, null, 0.0);
    }
    Interval quantile = measure.quantileInterval(level, confidence);
    Interval shortfall = measure.shortfallInterval(level, confidence);
    return row(
        tail,
        name,
        level,
        measure.quantile(level),
        quantile.low(),
        quantile.high(),
        measure.shortfall(level),
        shortfall.low(),
        shortfall.high(),
        measure.presence());
  }

  private List<@Nullable Object> summary(
      GroupTail tail, Outcome.Sampled sampled, String name, MeasureInTail measure) {
    TailSample sample = sampled.sample();
    List<@Nullable Object> row = row(tail, name, measure.presence());
    if (measure.presence() == 0) {
      row.addAll(Collections.nCopies(5 + SUMMARY_LEVELS.size(), null));
    } else {
      Mean mean = measure.mean(confidence);
      if (mean.dominated()) {
        note(Doubt.DOMINATED, name + tail.group().phrase(query.groups()));
      }
      Collections.addAll(
          row, mean.value(), mean.error(), mean.low(), mean.high(), measure.standardDeviation());
      SUMMARY_LEVELS.forEach(level -> row.add(measure.quantile(level)));
    }
    Collections.addAll(
        row,
        options.worlds(),
        query.domain().sign() * sample.thresholdScore() + 0.0,
        sample.error(TailSample.Cut::thresholdScore),
        sample.probability(),
        sample.probabilityError(),
        name(tail),
        sampled.draws() + sharedDraws);
    return row;
  }

  private static String name(GroupTail tail) {
    return tail.method().name().toLowerCase(Locale.ROOT);
  }

  private static List<@Nullable Object> row(GroupTail tail, @Nullable Object... rest) {
    List<@Nullable Object> row = new ArrayList<>(tail.group().values());
    row.addAll(Arrays.<@Nullable Object>asList(rest));
    return row;
  }
}
