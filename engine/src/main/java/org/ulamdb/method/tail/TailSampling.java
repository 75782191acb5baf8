package org.ulamdb.method.tail;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.LongUnaryOperator;
import java.util.function.Supplier;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.RowBuffer;
import org.ulamdb.cluster.ClusterDispatcher;
import org.ulamdb.cluster.RemoteWorlds;
import org.ulamdb.cluster.TaskPlan;
import org.ulamdb.cluster.WorkerPool;
import org.ulamdb.estimate.FrequencyTableForm;
import org.ulamdb.estimate.JointForm;
import org.ulamdb.estimate.OutputForm;
import org.ulamdb.estimate.StatisticsForm;
import org.ulamdb.estimate.WorldsForm;
import org.ulamdb.estimate.plot.PlotListener;
import org.ulamdb.exec.aggregate.KnownGroups;
import org.ulamdb.exec.expression.DrawFailure;
import org.ulamdb.exec.runtime.BlockScheduler;
import org.ulamdb.exec.runtime.Operator;
import org.ulamdb.plan.FailedRows;
import org.ulamdb.plan.PlanExecutor;
import org.ulamdb.plan.PlanPrinter;
import org.ulamdb.plan.ResultShape;
import org.ulamdb.plan.StatementRun;
import org.ulamdb.plan.physical.StoreQuery;
import org.ulamdb.random.RandomNumberSource;
import org.ulamdb.rare.splitting.SamplerResources;
import org.ulamdb.rare.splitting.SplittingRuns;
import org.ulamdb.rare.tail.TailOptions;
import org.ulamdb.rare.tail.TailQuery;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.store.StoreSql;

/** Computes a {@link GibbsLooper}. The query's ordinary parts run once, whatever the method. */
public final class TailSampling {
  private TailSampling() {}

  /** Returns the store's query for the estimate. */
  public static String compute(StatementRun run, GibbsLooper looper) {
    return explainingFailures(run, looper, groups -> sample(run, looper, groups));
  }

  /**
   * The same by rejection from other worlds than plain ones, in this process.
   *
   * @param prepare is told, before each run, how many worlds from 0 it will read
   * @param rootOfWorld the independent draw that a world descends from
   */
  public static String byRejection(
      StatementRun run,
      GibbsLooper looper,
      RandomNumberSource source,
      IntConsumer prepare,
      LongUnaryOperator rootOfWorld) {
    BlockScheduler execution = run.execution.drawingFrom(source);
    execution.announceTo(worlds -> prepare.accept(worlds.end()));
    return explainingFailures(
        run,
        looper,
        groups -> {
          Function<StoreQuery, RowBuffer> ordinary = run.storeQueries();
          Operator rows = run.builder(ordinary).filling(groups).build(looper.query());
          return estimate(
              run,
              looper,
              query(run, looper, rows, ordinary),
              looper.request().options().withMethod(TailOptions.Method.REJECTION),
              new TailExecution(
                  rows, execution, groups, Optional.empty(), Optional.empty(), rootOfWorld));
        });
  }

  private static String explainingFailures(
      StatementRun run, GibbsLooper looper, Function<KnownGroups, String> sampling) {
    KnownGroups groups = new KnownGroups();
    try {
      return sampling.apply(groups);
    } catch (DrawFailure failure) {
      throw groups.explain(FailedRows.describe(failure, looper.query(), run, groups));
    } catch (UlamException e) {
      throw e.kind() == UlamException.Kind.CANCELLED ? e : e.at(looper.request().where());
    }
  }

  private static String sample(StatementRun run, GibbsLooper looper, KnownGroups groups) {
    GibbsLooper.Request request = looper.request();
    Function<StoreQuery, RowBuffer> ordinary = run.storeQueries();
    Optional<RemoteWorlds> remote = RemoteWorlds.of(run, looper, ordinary, groups);
    // Rejection alone needs no rows here, and they may be too many.
    Operator rows =
        remote.isPresent() && request.options().method() == TailOptions.Method.REJECTION
            ? remote.get()
            : run.builder(ordinary).filling(groups).build(looper.query());
    Optional<Supplier<Operator>> stressed =
        remote.filter(RemoteWorlds::isSplitByData).filter(rows::equals).isPresent()
            ? Optional.empty()
            : Optional.of(() -> run.builder(ordinary).filling(groups.copy()).build(looper.query()));
    TailExecution means =
        remote
            .map(
                worlds ->
                    new TailExecution(
                        worlds,
                        worlds.execution,
                        groups,
                        Optional.of(crew(run, looper, groups)),
                        stressed,
                        world -> world))
            .orElseGet(
                () ->
                    new TailExecution(
                        rows, run.execution, groups, Optional.empty(), stressed, world -> world));
    return estimate(run, looper, query(run, looper, rows, ordinary), request.options(), means);
  }

  private static String estimate(
      StatementRun run,
      GibbsLooper looper,
      TailQuery query,
      TailOptions options,
      TailExecution means) {
    GibbsLooper.Request request = looper.request();
    long start = System.nanoTime();
    TailReport report =
        new TailEstimator(
                query, options, run.options.confidence(), run.options.seed(), means, resources(run))
            .run();
    run.note(looper, report.how() + PlanPrinter.since(start));
    run.describe(
        looper,
        new ResultShape(request.form(), request.shown(), request.options().worlds(), false, false));

    if (!run.plots.equals(PlotListener.NONE) && !(request.form() instanceof JointForm)) {
      report.plot(request.form(), run.plots);
    }
    return request.form().readFrom(new TailWorlds(run, request, report));
  }

  /** Writes sampled tails in a form, and gives the store's query for the form's rows. */
  private record TailWorlds(StatementRun run, GibbsLooper.Request request, TailReport report)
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
    public String relate(JointForm form) {
      return "SELECT * FROM "
          + run.table(types(form), out -> report.relate(form, out, run.options.warnings()));
    }

    @Override
    public String countRows(FrequencyTableForm form) {
      List<String> row =
          Rels.range(1, request.shown().fields().size() + 1).stream()
              .map(StoreSql::column)
              .toList();
      String share = "count(DISTINCT " + StoreSql.column(0) + ") / " + request.options().worlds();
      return "SELECT %s FROM %s GROUP BY %s"
          .formatted(
              StoreSql.selectList(Rels.concat(row, List.of(share))),
              worlds(),
              String.join(", ", row));
    }

    private String worlds() {
      return run.table(
          types(new WorldsForm()), out -> report.listWorlds(out, run.options.warnings()));
    }

    private List<DataType> types(OutputForm form) {
      return TailReport.fields(form, request.shown()).stream().map(ColumnSchema::type).toList();
    }
  }

  private static TailQuery query(
      StatementRun run,
      GibbsLooper looper,
      Operator rows,
      Function<StoreQuery, RowBuffer> ordinary) {
    GibbsLooper.Request request = looper.request();
    return new TailQuery(
        rows,
        run.compactLineage(looper.query(), ordinary),
        request.groups(),
        request.shown(),
        request.groups().fields().size() - 1,
        request.domain(),
        request.scenarioKeys());
  }

  private static SamplerResources resources(StatementRun run) {
    PlanExecutor.Options options = run.options;
    return new SamplerResources(options.threads(), run.freeBytes() / 2, run::setProgress);
  }

  private static Supplier<WorkerPool<SplittingRuns>> crew(
      StatementRun run, GibbsLooper looper, KnownGroups groups) {
    return Suppliers.memoize(
        () -> {
          KnownGroups known = groups.copy();
          return ClusterDispatcher.of(run)
              .orElseThrow()
              .crew(looper, run::setProgress, replica -> setUp(replica, known));
        });
  }

  private static SplittingRuns setUp(TaskPlan replica, KnownGroups known) {
    StatementRun run = replica.run();
    GibbsLooper looper = (GibbsLooper) replica.estimation();
    Function<StoreQuery, RowBuffer> ordinary = run.storeQueries();
    Operator rows = run.builder(ordinary).filling(known.copy()).build(looper.query());
    TailQuery query = query(run, looper, rows, ordinary);
    return new SplittingRuns(query, resources(run));
  }
}
