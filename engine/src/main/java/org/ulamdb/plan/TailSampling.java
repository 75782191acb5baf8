package org.ulamdb.plan;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.ulamdb.bundle.Field;
import org.ulamdb.bundle.RowBuffer;
import org.ulamdb.bundle.Type;
import org.ulamdb.cluster.Crew;
import org.ulamdb.exec.DrawFailure;
import org.ulamdb.exec.KnownGroups;
import org.ulamdb.exec.Operator;
import org.ulamdb.inference.FrequencyTableForm;
import org.ulamdb.inference.OutputForm;
import org.ulamdb.inference.StatisticsForm;
import org.ulamdb.inference.WorldsForm;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.rel.GibbsLooper;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.store.Quote;
import org.ulamdb.tail.Means;
import org.ulamdb.tail.Resources;
import org.ulamdb.tail.TailOptions;
import org.ulamdb.tail.TailQuery;
import org.ulamdb.tail.TailReport;
import org.ulamdb.tail.TailRuns;
import org.ulamdb.tail.Tails;

/** Computes a {@link GibbsLooper}. The query's ordinary parts run once, whatever the method. */
public final class TailSampling {
  private TailSampling() {}

  /** Returns the store's query for the estimate. */
  public static String compute(Run run, GibbsLooper looper) {
    KnownGroups groups = new KnownGroups();
    try {
      return sample(run, looper, groups);
    } catch (DrawFailure failure) {
      throw groups.explain(FailedRows.describe(failure, looper.query(), run, groups));
    } catch (UlamException e) {
      throw e.kind() == UlamException.Kind.CANCELLED ? e : e.at(looper.request().where());
    }
  }

  private static String sample(Run run, GibbsLooper looper, KnownGroups groups) {
    GibbsLooper.Request request = looper.request();
    Executor.Options options = run.options;
    Function<StoreQuery, RowBuffer> ordinary = run.storeQueries();
    Optional<RemoteWorlds> remote = RemoteWorlds.of(run, looper, ordinary, groups);
    // Rejection alone needs no rows here, and they may be too many.
    Operator rows =
        remote.isPresent() && request.options().method() == TailOptions.Method.REJECTION
            ? remote.get()
            : run.builder(ordinary).filling(groups).build(looper.query());
    Means means =
        remote
            .map(
                worlds ->
                    new Means(
                        worlds, worlds.execution, groups, Optional.of(crew(run, looper, groups))))
            .orElseGet(() -> new Means(rows, run.execution, groups, Optional.empty()));
    long start = System.nanoTime();
    TailReport report =
        new Tails(
                query(run, looper, rows, ordinary),
                request.options(),
                options.confidence(),
                options.seed(),
                means,
                resources(run))
            .run();
    run.note(looper, report.how() + Explain.since(start));
    run.describe(
        looper,
        new ResultShape(request.form(), request.shown(), request.options().worlds(), false, false));

    return request.form().readFrom(new TailWorlds(run, request, report));
  }

  /** Writes sampled tails in a form, and gives the store's query for the form's rows. */
  private record TailWorlds(Run run, GibbsLooper.Request request, TailReport report)
      implements OutputForm.Source<String> {
    @Override
    public String listWorlds(WorldsForm form) {
      return "SELECT * FROM " + worlds();
    }

    @Override
    public String describe(StatisticsForm form) {
      return "SELECT * FROM "
          + run.table(types(form), out -> report.describe(form, out, run.options.warnings()));
    }

    @Override
    public String countRows(FrequencyTableForm form) {
      List<String> row =
          Rels.range(1, request.shown().fields().size() + 1).stream().map(Quote::column).toList();
      String share = "count(DISTINCT " + Quote.column(0) + ") / " + request.options().worlds();
      return "SELECT %s FROM %s GROUP BY %s"
          .formatted(
              Quote.selectList(Rels.concat(row, List.of(share))), worlds(), String.join(", ", row));
    }

    private String worlds() {
      return run.table(
          types(new WorldsForm()), out -> report.listWorlds(out, run.options.warnings()));
    }

    private List<Type> types(OutputForm form) {
      return TailReport.fields(form, request.shown()).stream().map(Field::type).toList();
    }
  }

  private static TailQuery query(
      Run run, GibbsLooper looper, Operator rows, Function<StoreQuery, RowBuffer> ordinary) {
    GibbsLooper.Request request = looper.request();
    return new TailQuery(
        rows,
        run.compactLineage(looper.query(), ordinary),
        request.groups(),
        request.shown(),
        request.measure(),
        request.domain());
  }

  private static Resources resources(Run run) {
    Executor.Options options = run.options;
    return new Resources(
        options.threads(), run.freeBytes() / 2, options.checkCancelled(), run::setProgress);
  }

  private static Supplier<Crew<TailRuns>> crew(Run run, GibbsLooper looper, KnownGroups groups) {
    return Suppliers.memoize(
        () -> {
          KnownGroups known = groups.copy();
          return Delegation.of(run)
              .orElseThrow()
              .crew(looper, run::setProgress, replica -> setUp(replica, known));
        });
  }

  private static TailRuns setUp(Replica replica, KnownGroups known) {
    Run run = replica.run();
    GibbsLooper looper = (GibbsLooper) replica.estimation();
    Function<StoreQuery, RowBuffer> ordinary = run.storeQueries();
    Operator rows = run.builder(ordinary).filling(known.copy()).build(looper.query());
    TailQuery query = query(run, looper, rows, ordinary);
    return new TailRuns(query, resources(run));
  }
}
