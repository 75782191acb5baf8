package org.ulamdb.method.durability;

import com.google.common.collect.Streams;
import com.google.common.graph.Traverser;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.util.ImmutableBitSet;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.DataType;
import org.ulamdb.cluster.Cluster;
import org.ulamdb.cluster.Distributable;
import org.ulamdb.cluster.Placement;
import org.ulamdb.method.durability.paths.DurabilityOptions;
import org.ulamdb.plan.ComputedEstimation;
import org.ulamdb.plan.Planner;
import org.ulamdb.plan.StatementRun;
import org.ulamdb.sql.rel.Apply;
import org.ulamdb.sql.rel.ProcessPlan;
import org.ulamdb.sql.rel.RelTypes;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.store.StoreConnection;

/** PROBABILITY OF: for each of some rows, the chance that a process meets a condition. */
public final class MultiLevelSplit extends ComputedEstimation implements Distributable {
  private static final List<ColumnSchema> FIGURES =
      List.of(
          new ColumnSchema("probability", DataType.DOUBLE),
          new ColumnSchema("stderr", DataType.DOUBLE),
          new ColumnSchema("ci_low", DataType.DOUBLE),
          new ColumnSchema("ci_high", DataType.DOUBLE),
          new ColumnSchema("method", DataType.VARCHAR),
          new ColumnSchema("levels", DataType.INTEGER),
          new ColumnSchema("roots", DataType.BIGINT),
          new ColumnSchema("steps", DataType.BIGINT));

  private final RelNode rows;
  private final List<ColumnSchema> loopColumns;
  private final Target target;
  private final DurabilityOptions request;
  private final Optional<String> pathsTable;

  /**
   * What is asked of which process.
   *
   * @param condition gives the condition and then the user's guide, if there is one. Its inputs are
   *     those of a STEP, followed by the loop row.
   * @param state the table that the condition reads, if the state is one
   * @param text as it was written
   */
  public record Target(
      ProcessPlan process,
      Arguments arguments,
      Apply condition,
      Optional<RelNode> state,
      boolean throughout,
      String text) {}

  /**
   * The process's arguments in a path.
   *
   * @param query gives them all. Its inputs are the arguments, with NULL for those that are random,
   *     and then the loop row.
   * @param random the parameters whose arguments are
   */
  public record Arguments(Apply query, ImmutableBitSet random) {}

  /** Takes rows that have the loop row's columns, the process's arguments and the horizon. */
  public MultiLevelSplit(
      RelNode rows,
      List<ColumnSchema> loopColumns,
      Target target,
      DurabilityOptions request,
      Optional<String> pathsTable) {
    super(rows.getCluster(), Rels.concat(loopColumns, FIGURES));
    this.rows = rows;
    this.loopColumns = loopColumns;
    this.target = target;
    this.request = request;
    this.pathsTable = pathsTable;
  }

  public RelNode rows() {
    return rows;
  }

  public Target target() {
    return target;
  }

  public DurabilityOptions request() {
    return request;
  }

  /** The table in which example paths are to be stored. */
  public Optional<String> pathsTable() {
    return pathsTable;
  }

  /** The columns of that table. */
  public List<ColumnSchema> pathColumns() {
    List<ColumnSchema> numbers =
        List.of(
            new ColumnSchema("path", DataType.BIGINT), new ColumnSchema("step", DataType.BIGINT));
    return RelTypes.fields(
        RelTypes.row(Rels.concat(loopColumns, Rels.concat(numbers, target.process().columns()))));
  }

  @Override
  public MultiLevelSplit planned(Planner planner) {
    return new MultiLevelSplit(planner.ordinary(rows), loopColumns, target, request, pathsTable);
  }

  @Override
  public String compute(StatementRun run) {
    return new ProbabilityComputation(run, this).compute();
  }

  @Override
  public Placement placement(StoreConnection store, Cluster cluster) {
    return Placement.split(
        "split by rows if they are many, else tuned on the driver and split by roots");
  }

  @Override
  public List<RelNode> queries() {
    return loopColumns.isEmpty() && isConstant(rows) ? List.of() : List.of(rows);
  }

  private static boolean isConstant(RelNode node) {
    return Streams.stream(Traverser.forGraph(RelNode::getInputs).depthFirstPreOrder(node))
        .allMatch(each -> Rels.subqueries(each).isEmpty());
  }

  @Override
  public int labels() {
    return loopColumns.size();
  }

  @Override
  public String details() {
    return "%s, by method %s to an error of %s%s"
        .formatted(
            target.text(),
            request.method().label(),
            BigDecimal.valueOf(request.error()).toPlainString(),
            request.budget().map(steps -> " or " + steps + " steps").orElse(""));
  }
}
