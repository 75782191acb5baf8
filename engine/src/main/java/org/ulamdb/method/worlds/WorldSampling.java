package org.ulamdb.method.worlds;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import org.ulamdb.bundle.RowBuffer;
import org.ulamdb.bundle.RowWriter;
import org.ulamdb.cluster.RemoteWorlds;
import org.ulamdb.estimate.ColumnLayout;
import org.ulamdb.estimate.FrequencyTableForm;
import org.ulamdb.estimate.JointForm;
import org.ulamdb.estimate.OutputForm;
import org.ulamdb.estimate.SeveralRowsException;
import org.ulamdb.estimate.StatisticsForm;
import org.ulamdb.estimate.WorldsForm;
import org.ulamdb.estimate.statistics.ConfidenceLevel;
import org.ulamdb.exec.SplitOperator;
import org.ulamdb.exec.aggregate.AggregateOperator;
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
import org.ulamdb.random.Sampling;
import org.ulamdb.rare.stress.StressTest;
import org.ulamdb.rare.stress.StressedModel;
import org.ulamdb.rare.stress.StressedQuery;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.store.StoreSql;

/** Computes an {@link Inference} by running its query in so many worlds. */
public final class WorldSampling {
  private final StatementRun run;
  private final Inference inference;
  private final WorldDesign design;
  private final KnownGroups groups = new KnownGroups();
  private final Function<StoreQuery, RowBuffer> ordinary;
  private BlockScheduler execution;
  private UnseenOutcomes.Tests stressTests = (collector, view) -> Optional.empty();
  private int worlds;
  private boolean oneRowPerKey;

  /** For the sampling that the inference or the session asks for. */
  public WorldSampling(StatementRun run, Inference inference) {
    this(run, inference, WorldDesign.of(SamplingOption.resolve(inference.sampling(), run)));
  }

  /** A design of the caller's own runs in this process. */
  public WorldSampling(StatementRun run, Inference inference, WorldDesign design) {
    this.design = design;
    this.run = run;
    this.inference = inference;
    execution = run.execution.drawingFrom(design.source());
    execution.announceTo(range -> design.prepare(range.end()));
    ordinary = run.storeQueries();
  }

  /** Runs the worlds, and returns the store's query for the estimate. */
  public String compute() {
    try {
      Optional<Sampling> sampling =
          design instanceof WorldDesign.Sampled sampled
              ? Optional.of(sampled.sampling())
              : Optional.empty();
      Optional<RemoteWorlds> remote =
          sampling.flatMap(
              chosen ->
                  RemoteWorlds.of(run, inference, ordinary, groups)
                      .map(rows -> rows.sampledBy(chosen)));
      remote.ifPresent(rows -> execution = rows.execution);
      Operator query =
          remote.isPresent()
              ? remote.get()
              : run.builder(ordinary).filling(groups).build(inference.query());
      if (remote.isEmpty()) {
        stressTests =
            (collector, view) ->
                Optional.of(
                    stressTest(
                        groups.size() == 0 ? query : operators(),
                        collector,
                        collector.drawsPerWorld(),
                        view));
      } else if (!remote.get().isSplitByData()) {
        stressTests =
            (collector, view) -> Optional.of(stressTest(operators(), collector, Double.NaN, view));
      }
      long start = System.nanoTime();
      String sql = inference.form().readFrom(new PlainWorlds(query));
      run.note(
          inference,
          PlanPrinter.note(worlds, "world", start)
              + sampling
                  .filter(chosen -> chosen != Sampling.PLAIN)
                  .map(chosen -> "; " + chosen.keyword())
                  .orElse("")
              + remote.map(RemoteWorlds::note).orElse(""));
      run.describe(
          inference,
          new ResultShape(
              inference.form(), inference.layout(), worlds, oneRowPerKey, sampling.isPresent()));
      return sql;
    } catch (DrawFailure failure) {
      throw groups.explain(
          FailedRows.describe(
              failure,
              inference.query(),
              plan -> run.builder(ordinary).filling(groups).build(plan),
              run.execution.drawingFrom(design.source())));
    } catch (UlamException failure) {
      throw groups.explain(failure);
    }
  }

  /** Runs a query's worlds for a form, and gives the store's query for the form's rows. */
  private final class PlainWorlds implements OutputForm.Source<String> {
    private final Operator query;
    private final ColumnLayout layout = inference.layout();

    PlainWorlds(Operator query) {
      this.query = query;
    }

    @Override
    public String listWorlds(WorldsForm form) {
      return select(out -> estimator().listWorlds(query, layout, inference.worlds(), out));
    }

    @Override
    public String describe(StatisticsForm form) {
      return select(
          out ->
              estimator()
                  .showingPlotsTo(run.plots)
                  .describe(query, layout, form, inference.worlds(), out));
    }

    @Override
    public String relate(JointForm form) {
      int threads = run.options.threads();
      try {
        return select(
            out -> estimator().relate(query, layout, form, inference.worlds(), threads, out));
      } catch (SeveralRowsException failure) {
        throw form.explain(failure);
      }
    }

    private String select(ToIntFunction<RowWriter> estimate) {
      return "SELECT * FROM "
          + run.table(Rels.types(inference), out -> worlds = estimate.applyAsInt(out));
    }

    /** Counts each distinct row in each block of worlds, and has the store add up the counts. */
    @Override
    public String countRows(FrequencyTableForm form) {
      worlds = estimator().worldsNeeded(query, layout, inference.worlds());
      KeyUniquenessCheck rowsPerKey = new KeyUniquenessCheck(layout);
      List<Integer> all = Rels.range(0, query.types().size());
      Operator distinct =
          new AggregateOperator(new SplitOperator(rowsPerKey.watch(query), all), all, List.of());
      String counts =
          run.table(
              Rels.types(inference), out -> estimator().countRows(distinct, layout, worlds, out));
      oneRowPerKey = rowsPerKey.isAtMostOne();
      List<String> row = all.stream().map(StoreSql::column).toList();
      String share = "sum(" + StoreSql.column(all.size()) + ") / " + worlds;
      return "SELECT %s FROM %s GROUP BY %s"
          .formatted(
              StoreSql.selectList(Rels.concat(row, List.of(share))),
              counts,
              String.join(", ", row));
    }
  }

  /** Operators whose worlds add no groups to those of the estimate. */
  private Operator operators() {
    return run.builder(ordinary).filling(groups.copy()).build(inference.query());
  }

  private StressTest stressTest(
      Operator query,
      SampleCollector sample,
      double drawsPerWorld,
      UnaryOperator<StressedModel> view) {
    long memory = run.freeBytes() / 4;
    return design.adapt(
        new StressTest(
            view.apply(
                new StressedQuery(
                    query,
                    run.compactLineage(inference.query(), ordinary),
                    inference.layout(),
                    drawsPerWorld,
                    sample.groups().size(),
                    memory)),
            sample.worlds(),
            1,
            new ConfidenceLevel(run.options.confidence()),
            run.options.seed(),
            memory));
  }

  private MonteCarloEstimator estimator() {
    PlanExecutor.Options options = run.options;
    return new MonteCarloEstimator(
        execution,
        design,
        groups,
        stressTests,
        options.confidence(),
        run.sharedBytes() / 2,
        options.warnings());
  }
}
