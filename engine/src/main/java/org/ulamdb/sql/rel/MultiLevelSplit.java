package org.ulamdb.sql.rel;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import org.apache.calcite.rel.RelNode;
import org.ulamdb.bundle.Field;
import org.ulamdb.bundle.Type;
import org.ulamdb.cluster.Cluster;
import org.ulamdb.durability.Request;
import org.ulamdb.plan.ComputedEstimation;
import org.ulamdb.plan.Distributable;
import org.ulamdb.plan.Placement;
import org.ulamdb.plan.Planner;
import org.ulamdb.plan.Probabilities;
import org.ulamdb.plan.Run;
import org.ulamdb.store.StoreConnection;

/** PROBABILITY OF: for each of some rows, the chance that a process meets a condition. */
public final class MultiLevelSplit extends ComputedEstimation implements Distributable {
  private static final List<Field> FIGURES =
      List.of(
          new Field("probability", Type.DOUBLE),
          new Field("stderr", Type.DOUBLE),
          new Field("ci_low", Type.DOUBLE),
          new Field("ci_high", Type.DOUBLE),
          new Field("method", Type.VARCHAR),
          new Field("levels", Type.INTEGER),
          new Field("roots", Type.BIGINT),
          new Field("steps", Type.BIGINT));

  private final RelNode rows;
  private final List<Field> loopColumns;
  private final Target target;
  private final Request request;
  private final Optional<String> pathsTable;

  /**
   * What is asked of which process.
   *
   * @param condition gives the condition and then the user's guide, if there is one. Its inputs are
   *     those of a STEP, followed by the loop row.
   * @param text as it was written
   */
  public record Target(ProcessPlan process, Apply condition, boolean throughout, String text) {}

  /** Takes rows that have the loop row's columns, the process's arguments and the horizon. */
  public MultiLevelSplit(
      RelNode rows,
      List<Field> loopColumns,
      Target target,
      Request request,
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

  public Request request() {
    return request;
  }

  /** The table in which example paths are to be stored. */
  public Optional<String> pathsTable() {
    return pathsTable;
  }

  /** The columns of that table. */
  public List<Field> pathColumns() {
    List<Field> numbers = List.of(new Field("path", Type.BIGINT), new Field("step", Type.BIGINT));
    return RelTypes.fields(
        RelTypes.row(Rels.concat(loopColumns, Rels.concat(numbers, target.process().columns()))));
  }

  @Override
  public MultiLevelSplit planned(Planner planner) {
    return new MultiLevelSplit(planner.ordinary(rows), loopColumns, target, request, pathsTable);
  }

  @Override
  public String compute(Run run) {
    return new Probabilities(run, this).compute();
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
    return Rels.subqueries(node).isEmpty()
        && node.getInputs().stream().allMatch(MultiLevelSplit::isConstant);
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
