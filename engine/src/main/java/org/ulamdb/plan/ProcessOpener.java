package org.ulamdb.plan;

import java.util.List;
import java.util.function.Function;
import org.apache.calcite.rel.RelNode;
import org.ulamdb.bundle.RowBuffer;
import org.ulamdb.exec.expression.VectorProgram;
import org.ulamdb.exec.runtime.BlockScheduler;
import org.ulamdb.plan.physical.DrawRel;
import org.ulamdb.process.PathFormula;
import org.ulamdb.process.PathQuery;
import org.ulamdb.process.SingleRowCheck;
import org.ulamdb.process.SqlProcess;
import org.ulamdb.random.RandomNumberSource;
import org.ulamdb.sql.rel.Apply;
import org.ulamdb.sql.rel.CallSite;
import org.ulamdb.sql.rel.Generate;
import org.ulamdb.sql.rel.Keyed;
import org.ulamdb.sql.rel.PathRow;
import org.ulamdb.sql.rel.PlanGraph;
import org.ulamdb.sql.rel.ProcessCall;
import org.ulamdb.sql.rel.ProcessPlan;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.vg.VgCall;
import org.ulamdb.vg.VgGenerator;
import org.ulamdb.vg.process.StochasticProcess;

/** Makes processes ready to step, by running the store's queries that they need. */
public final class ProcessOpener {
  private final StatementRun run;

  /**
   * What every {@link ProcessPlan.Supplied} is too: a process that is made when a statement uses
   * it.
   */
  public interface Deferred {
    StochasticProcess open(StatementRun run);
  }

  public ProcessOpener(StatementRun run) {
    this.run = run;
  }

  /** Opens the processes that a plan calls as VG functions. */
  public void openCalls(RelNode plan) {
    for (RelNode node : PlanGraph.nodes(plan)) {
      if (node instanceof DrawRel draw
          && draw.site().call().generator() instanceof ProcessCall call) {
        call.open(this::open);
      }
    }
  }

  public StochasticProcess open(ProcessPlan plan) {
    if (plan instanceof ProcessPlan.Written written) {
      return run.cargo.forProcess(
          written.name(),
          () ->
              new SqlProcess(
                  written.parameters(),
                  written.columns(),
                  formula(written.start(), "The START of the process " + written.name()),
                  formula(written.step(), "The STEP of the process " + written.name())));
    }
    if (plan instanceof Deferred deferred) {
      return deferred.open(run);
    }
    return ((ProcessPlan.Ready) plan).process();
  }

  private Function<RandomNumberSource, PathFormula> formula(Apply part, String subject) {
    SingleRowCheck check = new SingleRowCheck(subject, Rels.names(part.input()));
    if (ProcessProgramBuilder.canBuild(part.right())) {
      ProcessProgramBuilder builder = new ProcessProgramBuilder(this, part, check);
      VectorProgram plain = builder.compile(builder.results(), true);
      VectorProgram general = builder.compile(builder.results(), false);
      return source ->
          PathFormula.of(source.equals(RandomNumberSource.KEYED_HASH) ? plain : general, source);
    }
    PathQuery query = query(part);
    return source -> query.formula(check, source);
  }

  /** The operators for a query that is applied to a {@link PathRow}. */
  public PathQuery query(Apply part) {
    return query(part, List.of());
  }

  /** The same with some columns constant in each bundle. */
  public PathQuery query(Apply part, List<Integer> keys) {
    PlanExecutor.Options options = run.options;
    BlockScheduler oneThread = new BlockScheduler(1, () -> run.freeBytes() / 4 / options.threads());
    return new PathQuery(
        oneThread,
        inputs -> {
          RelNode row = yielded(part.input(), inputs);
          RelNode applied = part.copy(part.getTraitSet(), List.of(row, part.right()));
          RelNode plan =
              Planner.whileRunning(
                  Rels.select(applied, Rels.range(Rels.width(row), Rels.width(applied))), keys);
          openCalls(plan);
          return run.operators(plan);
        });
  }

  /** The rows of an ordinary query. */
  RowBuffer rows(RelNode query) {
    return run.drain(Planner.plan(query));
  }

  /** A row that comes from a generator. Its identity is its key, so each step draws afresh. */
  private static RelNode yielded(RelNode row, VgGenerator.Factory generator) {
    List<VgCall.Output> outputs =
        Rels.fields(row).stream()
            .map(each -> new VgCall.Output(each.name(), each.type(), !each.equals(PathRow.KEY)))
            .toList();
    VgCall call =
        new VgCall(
            "Path",
            List.of(),
            List.of(),
            VgCall.ParameterNames.NONE,
            outputs,
            new VgCall.Rows.Drawn(),
            generator);
    RelNode generated =
        new Generate(
            List.of(Rels.unit(row.getCluster())),
            new CallSite(call, 0, false),
            List.of(),
            null,
            new Generate.Unit.Once());
    return new Keyed(generated, List.of(0));
  }
}
