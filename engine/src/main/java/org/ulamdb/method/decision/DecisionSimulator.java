package org.ulamdb.method.decision;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.calcite.rel.RelNode;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.RowBuffer;
import org.ulamdb.bundle.RowBufferPool;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.estimate.MessageNumbers;
import org.ulamdb.exec.expression.DrawFailure;
import org.ulamdb.exec.runtime.BlockScheduler;
import org.ulamdb.exec.runtime.BlockSink;
import org.ulamdb.exec.runtime.Operator;
import org.ulamdb.exec.runtime.ResultSink;
import org.ulamdb.exec.runtime.WorldBlock;
import org.ulamdb.method.worlds.WorldDesign;
import org.ulamdb.plan.FailedRows;
import org.ulamdb.plan.ProcessOpener;
import org.ulamdb.plan.StatementRun;
import org.ulamdb.plan.physical.OperatorBuilder;
import org.ulamdb.plan.physical.StoreQuery;
import org.ulamdb.random.StreamKeys;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.rel.Rels;

/**
 * Runs the model of an optimisation at point after point, and gives each statistic's argument in
 * every world.
 */
final class DecisionSimulator {
  private static final long FRESH = StreamKeys.ofText("fresh worlds");

  private final StatementRun run;
  private final Optimization optimization;
  private final WorldDesign design;
  private final int worlds;
  private final Map<String, RowBuffer> lastingRows = new HashMap<>();
  private Map<RelNode, Operator> recorded = Map.of();
  private int runs;

  DecisionSimulator(StatementRun run, Optimization optimization, WorldDesign design, int worlds) {
    this.run = run;
    this.optimization = optimization;
    this.design = design;
    this.worlds = worlds;
    // Besides the arguments, a statistic takes a copy of one and its influence.
    if ((optimization.criteria.statistics().size() + 3L) * worlds * Double.BYTES
        > run.freeBytes() / 2) {
      throw new UlamException(
          UlamException.Kind.RESOURCE,
          "The values of %s do not fit in memory_limit. Lower ITERATIONS, or raise memory_limit."
              .formatted(MessageNumbers.count(worlds, "world")));
    }
  }

  int runs() {
    return runs;
  }

  /** In the worlds of the search, which are those of a plain run. */
  double[][] inSearchWorlds(double[] point) {
    return simulate(point, false);
  }

  /** In worlds of another seed, which are independent of those under any sampling. */
  double[][] inFreshWorlds(double[] point) {
    return simulate(point, true);
  }

  private double[][] simulate(double[] point, boolean fresh) {
    try (RowBufferPool passing = run.store.memory().newRowSpace(run.freeBytes())) {
      RelNode plan = optimization.planAt(point);
      new ProcessOpener(run).openCalls(plan);
      long seed = fresh ? StreamKeys.combine(run.options.seed(), FRESH) : run.options.seed();
      Supplier<OperatorBuilder> operators =
          () -> new OperatorBuilder(seed, part -> rows(part, passing));
      BlockScheduler execution = run.execution.drawingFrom(design.source());
      try {
        if (runs == 0 && optimization.model.hasOnePlan()) {
          recorded = InvariantSubplans.record(plan, run, operators.get(), design.source(), worlds);
        }
        WorldValues values = new WorldValues();
        execution.run(
            operators.get().given(fresh ? Map.of() : recorded).build(plan), 0, worlds, values);
        runs++;
        return values.arguments;
      } catch (DrawFailure failure) {
        throw FailedRows.describe(failure, plan, part -> operators.get().build(part), execution);
      }
    } catch (UlamException e) {
      throw e.kind() == UlamException.Kind.CANCELLED
          ? e
          : new UlamException(
              e.kind(),
              "At " + optimization.criteria.describe(point) + ": " + e.getMessage(),
              e.position(),
              e);
    }
  }

  /**
   * The store's answers in the first run are kept. A query that differs from those has read a
   * parameter.
   */
  private RowBuffer rows(StoreQuery part, RowBufferPool passing) {
    String sql = run.toSql(part.query());
    RowBuffer rows =
        runs == 0
            ? lastingRows.computeIfAbsent(sql, text -> run.drain(part.query()))
            : lastingRows.get(sql);
    return rows != null ? rows : run.store.drain(sql, Rels.types(part), passing);
  }

  /** NULL is kept as NaN, so a NaN becomes infinite: it too is above every number. */
  private final class WorldValues implements ResultSink {
    private final double[][] arguments =
        new double[optimization.criteria.statistics().size()][worlds];

    @Override
    public BlockSink open(WorldBlock block) {
      BitSet seen = new BitSet();
      return new BlockSink() {
        @Override
        public void accept(Bundle row) {
          if (row.worlds().markIn(seen, block.first()) < row.size()) {
            throw notOneRow(
                "several rows",
                "Aggregate them in a subquery, as in FROM (SELECT SUM(x) AS total FROM t).");
          }
          for (int i = 0; i < arguments.length; i++) {
            copy(row.column(i), row.worlds(), arguments[i]);
          }
        }

        @Override
        public void finish() {
          if (seen.cardinality() < block.size()) {
            throw notOneRow(
                "no row",
                "Aggregate it in a subquery, or move its condition into a FILTER of the statistic.");
          }
        }
      };
    }

    @Override
    public void reset() {
      // Every value is written again.
    }
  }

  private static void copy(ColumnVector column, Worlds worlds, double[] target) {
    int[] numbers = worlds.numbers();
    for (int i = 0; i < worlds.size(); i++) {
      double value = column.isNull(i) ? Double.NaN : column.getDouble(i);
      target[numbers[i]] =
          Double.isNaN(value) && !column.isNull(i) ? Double.POSITIVE_INFINITY : value;
    }
  }

  private static UlamException notOneRow(String rows, String advice) {
    return UlamException.invalidData(
        "The query after FROM has %s in a world, but must have exactly one. %s"
            .formatted(rows, advice));
  }
}
