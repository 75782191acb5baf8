package org.ulamdb.method.fit;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.RowBuffer;
import org.ulamdb.bundle.RowWriter;
import org.ulamdb.estimate.MessageNumbers;
import org.ulamdb.estimate.plot.PlottedFit;
import org.ulamdb.estimate.plot.PlottingPositions;
import org.ulamdb.exec.runtime.WorkerThreads;
import org.ulamdb.plan.GroupFailures;
import org.ulamdb.plan.PlanPrinter;
import org.ulamdb.plan.StatementRun;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.vg.likelihood.FamilyFit;
import org.ulamdb.vg.likelihood.FamilyRanking;
import org.ulamdb.vg.likelihood.FamilyRanking.ScoredFit;
import org.ulamdb.vg.likelihood.GoodnessOfFit;
import org.ulamdb.vg.likelihood.Observations;

/** Computes a {@link Fit}: reads the values, and fits the groups side by side. */
final class FitComputation {
  private static final int PLOT_STEPS = 100;

  private final StatementRun run;
  private final Fit fit;
  private final GroupedValues values;
  private final GroupFailures failures = new GroupFailures("fit");
  private final Map<String, Omission> omissions = new ConcurrentSkipListMap<>();

  /** The groups for which a family is left out, and the reason for the first. */
  private record Omission(int groups, int first, String reason) {
    Omission plus(Omission other) {
      Omission earlier = first < other.first ? this : other;
      return new Omission(groups + other.groups, earlier.first, earlier.reason);
    }
  }

  /** Reads the values. */
  FitComputation(StatementRun run, Fit fit) {
    this.run = run;
    this.fit = fit;
    RowBuffer rows = run.drain(fit.rows);
    if (rows.size() == 0) {
      throw UlamException.invalidData("There are no rows to fit. Check FROM and WHERE.");
    }
    values = new GroupedValues(rows, fit.groupCount(), fit.hasCensoring);
  }

  /** Returns the store's query for the result. */
  String compute() {
    long start = System.nanoTime();
    String table = run.table(Rels.types(fit), this::fitAll);
    failures.report(values.count(), run.options.warnings());
    if (!omissions.isEmpty()) {
      run.options.warnings().accept(describeOmissions());
    }
    run.note(fit, PlanPrinter.note(values.count(), "group", start));
    return "SELECT * FROM " + table;
  }

  private void fitAll(RowWriter result) {
    long bytes = run.freeBytes();
    AtomicInteger done = new AtomicInteger();
    WorkerThreads.forEach(
        (int) Math.min(run.options.threads(), values.groupsFitting(bytes)),
        values.count(),
        group -> {
          try {
            fitGroup(group, values.observations(group, fit.threshold, bytes), result);
          } catch (UlamException e) {
            if (e.kind() != UlamException.Kind.INVALID_DATA || fit.groupCount() == 0) {
              throw e;
            }
            failures.add(describe(group), e.getMessage());
          }
          run.setProgress((double) done.incrementAndGet() / values.count());
        });
  }

  private void fitGroup(int group, Observations data, RowWriter result) {
    FamilyRanking ranking = FamilyRanking.of(data, fit.families);
    ranking
        .leftOut()
        .forEach(
            (family, reason) ->
                omissions.merge(family.name(), new Omission(1, group, reason), Omission::plus));
    write(values.key(group), data, ranking.fits(), result);
    run.plots.fitted(values.count(), () -> plot(values.key(group), data, ranking.fits()));
  }

  private PlottedFit plot(List<@Nullable Object> key, Observations data, List<ScoredFit> fits) {
    double[] levels =
        Arrays.stream(PlottingPositions.ranks(data.size(), PLOT_STEPS))
            .mapToDouble(rank -> PlottingPositions.level(rank, data.size()))
            .toArray();
    return new PlottedFit(
        Rels.fields(fit).subList(0, fit.groupCount()),
        key,
        data.size(),
        levels,
        new GoodnessOfFit(data).sampleQuantiles(levels, fits.get(0).fit()),
        fits.stream()
            .map(ScoredFit::fit)
            .map(each -> new PlottedFit.Candidate(each.family().name(), each.quantiles(levels)))
            .toList());
  }

  private void write(
      List<@Nullable Object> key, Observations data, List<ScoredFit> fits, RowWriter result) {
    List<DataType> types = Rels.types(fit);
    GoodnessOfFit tests = new GoodnessOfFit(data);
    long rank = 0;
    for (ScoredFit scored : fits) {
      FamilyFit found = scored.fit();
      List<@Nullable Object> row = new ArrayList<>(key);
      Collections.addAll(
          row,
          ++rank,
          found.family().name(),
          found.call(),
          (long) data.size(),
          scored.logLikelihood(),
          scored.aic(),
          tests.kolmogorovSmirnov(found),
          orNull(tests.andersonDarling(found)),
          Doubles.asList(found.parameters()),
          Arrays.stream(found.standardErrors()).mapToObj(FitComputation::orNull).toList());
      ColumnVector[] columns = new ColumnVector[row.size()];
      Arrays.setAll(columns, i -> ColumnVector.constant(types.get(i), row.get(i)));
      result.write(columns, 1);
    }
  }

  private static @Nullable Double orNull(double value) {
    return Double.isNaN(value) ? null : value;
  }

  /** One sentence for all the families that are left out alike. */
  private String describeOmissions() {
    Map<Omission, List<String>> families = new LinkedHashMap<>();
    omissions.forEach(
        (family, omission) ->
            families.computeIfAbsent(omission, each -> new ArrayList<>()).add(family));
    StringJoiner text = new StringJoiner(" ");
    families.forEach(
        (omission, names) ->
            text.add(
                "%s %s left out%s, as %s."
                    .formatted(
                        String.join(", ", names),
                        names.size() == 1 ? "is" : "are",
                        describeGroups(omission),
                        omission.reason())));
    return text.toString();
  }

  private String describe(int group) {
    return GroupFailures.describe(Rels.names(fit.rows), values.key(group));
  }

  private String describeGroups(Omission omission) {
    String first = describe(omission.first());
    return omission.groups() > 1
        ? " for %s, such as %s".formatted(MessageNumbers.count(omission.groups(), "group"), first)
        : first.isEmpty() ? "" : " for " + first;
  }
}
