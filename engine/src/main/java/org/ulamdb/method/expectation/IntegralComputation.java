package org.ulamdb.method.expectation;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Streams;
import com.google.common.graph.Traverser;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.logical.LogicalAggregate;
import org.ulamdb.bundle.RowBuffer;
import org.ulamdb.exec.aggregate.KnownGroups;
import org.ulamdb.exec.expression.DrawFailure;
import org.ulamdb.exec.runtime.Operator;
import org.ulamdb.lineage.CTable;
import org.ulamdb.lineage.LineageBudget;
import org.ulamdb.lineage.NoLineageException;
import org.ulamdb.method.expectation.exact.IntegrationMode;
import org.ulamdb.method.expectation.exact.IntegrationSettings;
import org.ulamdb.plan.FailedRows;
import org.ulamdb.plan.PlanExecutor;
import org.ulamdb.plan.PlanPrinter;
import org.ulamdb.plan.Planner;
import org.ulamdb.plan.StatementRun;
import org.ulamdb.plan.lower.Lowering;
import org.ulamdb.plan.optimize.ColumnPruner;
import org.ulamdb.plan.optimize.PossibleValues;
import org.ulamdb.plan.physical.LineageBuilder;
import org.ulamdb.plan.physical.SplitRel;
import org.ulamdb.plan.physical.StoreQuery;
import org.ulamdb.rare.stress.StressedQuery;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.rel.Randomness;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.vg.InvalidParameterException;

/** Computes an {@link Integrate} from its query's c-table or, failing that, on bundles. */
public final class IntegralComputation {
  /** Up to here the greatest of some random values may have a formula that is worth looking for. */
  private static final int FEW_ROWS = 100;

  private final StatementRun run;
  private final Integrate node;
  private final IntegrationMode integration;
  private final RelNode plan;
  private final List<Integer> keys;
  private final List<Integral> integrals;
  private final Optional<TopAggregate> grouping;
  private final Function<StoreQuery, RowBuffer> store;
  private final Set<RowBuffer> drained = new HashSet<>();
  private final long start = System.nanoTime();

  public IntegralComputation(StatementRun run, Integrate node) {
    this.run = run;
    this.node = node;
    integration = requireNonNull(run.options.methodSettings().getInstance(IntegrationMode.class));
    plan = node.query();
    keys = node.identifying(Rels.width(plan));
    integrals = node.question().integrals();
    grouping = TopAggregate.of(plan);
    store = run.storeQueries();
  }

  /** Its memory is what the rows that have been drained so far leave. */
  private IntegrationSettings setup() {
    PlanExecutor.Options options = run.options;
    return new IntegrationSettings(
        integration, options.iterations(), options.seed(), options.threads(), run.freeBytes() / 2);
  }

  /** The same node over a physical plan for a query in which no estimate is left to plan. */
  public static Integrate plan(Integrate node, RelNode query) {
    RelNode pruned = ColumnPruner.ofAllColumns(Lowering.withIdentity(query));
    List<Integer> keys = node.identifying(Rels.width(pruned));
    Optional<RelNode> possible =
        Randomness.of(query).presence() ? PossibleValues.of(pruned, keys) : Optional.empty();
    return node.over(
        SplitRel.constantIn(Planner.physical(pruned), keys),
        possible
            .map(
                rows ->
                    keys.isEmpty()
                        ? Rels.sort(rows, List.of(), null, Rex.integer(1))
                        : Rels.distinct(rows))
            .orElse(null));
  }

  /** Returns the store's query for the result. */
  public String compute() {
    try {
      return "SELECT * FROM "
          + (integration == IntegrationMode.WORLDS ? onBundles("") : onLineage());
    } catch (UlamException e) {
      throw e.kind() == UlamException.Kind.CANCELLED ? e : e.at(node.question().position());
    }
  }

  private String onLineage() {
    boolean totals =
        integrals.stream().allMatch(integral -> integral.kind() == Integral.Kind.TOTAL);
    Optional<RelNode> summands =
        grouping.filter(any -> totals).flatMap(groups -> groups.summands(keys));
    RelNode rows = summands.orElse(plan);
    // The table is finished even after a failure, since more queries follow in its transaction.
    List<RuntimeException> failures = new ArrayList<>();
    try {
      Lineage source = new Lineage(rows);
      if (source.inputRows() > FEW_ROWS && samplesAnyway()) {
        return onBundles(", as every figure needs samples and there is no condition to aim at");
      }
      IntegrationRequest request = request(summands.isPresent() || mayRepeat(rows));
      String table =
          run.table(
              request.results(),
              writer -> {
                try {
                  report(new CTableIntegrator(request, setup(), source, writer).run(), "");
                } catch (NoLineageException | InvalidParameterException e) {
                  failures.add(e);
                }
              });
      if (failures.isEmpty()) {
        return table;
      }
      if (failures.get(0) instanceof InvalidParameterException) {
        // If bundles meet it too, their error names the row.
        onBundles("");
      }
      throw failures.get(0);
    } catch (NoLineageException e) {
      return instead(e);
    }
  }

  private String instead(NoLineageException failure) {
    if (integration == IntegrationMode.EXACT
        && Randomness.of(plan).draws()
        && integrals.stream().anyMatch(Integral::random)) {
      throw IntegrationMode.refusal(failure.part());
    }
    return onBundles(", because of " + failure.part());
  }

  private boolean samplesAnyway() {
    return integration == IntegrationMode.AUTO
        && node.question().certain()
        && integrals.stream()
            .allMatch(
                integral ->
                    integral.random() && (integral.kind().givesSamples() || isExtreme(integral)));
  }

  private boolean isExtreme(Integral integral) {
    return integral.column() >= 0
        && grouping
            .flatMap(groups -> groups.measure(integral.column()))
            .filter(measure -> Set.of("max", "min").contains(measure.function()))
            .isPresent();
  }

  private IntegrationRequest request(boolean merges) {
    boolean always =
        keys.isEmpty()
            && grouping.filter(groups -> groups.aggregate().getGroupCount() == 0).isPresent();
    return new IntegrationRequest(
        Rels.types(plan),
        keys,
        node.question().keys(),
        integrals,
        merges,
        node.question().certain(),
        always);
  }

  /** Whether a c-table may hold one row as several, for different worlds. */
  private static boolean mayRepeat(RelNode rows) {
    return has(
        rows,
        each ->
            each instanceof SplitRel
                || (each instanceof Join join && join.getJoinType().isOuterJoin()));
  }

  /** Looks down to the aggregates, whose rows are new ones. */
  private static boolean has(RelNode rows, Predicate<RelNode> test) {
    Traverser<RelNode> below =
        Traverser.forGraph(node -> node instanceof LogicalAggregate ? List.of() : node.getInputs());
    return Streams.stream(below.depthFirstPreOrder(rows)).anyMatch(test);
  }

  private String onBundles(String reason) {
    IntegrationRequest request = request(false);
    Operator query = run.builder(store).build(plan);
    WorldAverages averages = new WorldAverages(request, setup());
    try {
      run.execution.run(query, 0, run.options.iterations(), averages);
    } catch (DrawFailure failure) {
      throw FailedRows.describe(failure, plan, run, new KnownGroups());
    }
    if (integration != IntegrationMode.WORLDS) {
      node.possibleRows().map(run::drain).ifPresent(averages::complete);
      CTable lineage = run.compactLineage(plan, store);
      averages.correctBy(
          (draws, rows) ->
              new StressedQuery(
                  query, lineage, averages.layout(), draws, rows, setup().memoryBytes() / 2),
          RareRowSearch.of(plan, request, setup(), run.builder(store)::build, averages.caveats));
    }
    return run.table(request.results(), writer -> report(averages.write(writer), reason));
  }

  private void report(IntegrationReport report, String reason) {
    run.note(
        node, PlanPrinter.note(report.rows(), "row", start) + ": " + report.methods() + reason);
    report.warnings().forEach(run.options.warnings());
  }

  /** The c-table of a plan, whose ordinary parts are run at once. */
  private final class Lineage implements CTableIntegrator.Source {
    private final RelNode rows;
    private final LineageBudget allowance = newAllowance();
    private final CTable table;
    private final long stored;
    private final boolean splits;

    Lineage(RelNode rows) {
      this.rows = rows;
      table = derive(allowance);
      stored = drained.stream().mapToLong(RowBuffer::size).sum();
      splits = has(rows, SplitRel.class::isInstance);
    }

    private LineageBudget newAllowance() {
      return new LineageBudget(run.freeBytes());
    }

    private CTable derive(LineageBudget within) {
      Function<StoreQuery, RowBuffer> counted =
          query -> {
            RowBuffer buffer = store.apply(query);
            drained.add(buffer);
            return buffer;
          };
      return new LineageBuilder(run.options.seed(), counted, within, false).build(rows);
    }

    @Override
    public CTable rows() {
      return table;
    }

    @Override
    public long inputRows() {
      return stored + allowance.kept();
    }

    @Override
    public long pieces() {
      if (has(rows, LogicalAggregate.class::isInstance)) {
        // A second pass would hold all the groups again.
        return inputRows();
      }
      long[] count = {0};
      derive(newAllowance()).forEach(row -> count[0]++);
      return count[0];
    }

    @Override
    public boolean splits() {
      return splits;
    }
  }
}
