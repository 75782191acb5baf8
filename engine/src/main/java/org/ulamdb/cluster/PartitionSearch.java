package org.ulamdb.cluster;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rel.logical.LogicalAggregate;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.ulamdb.files.access.FileSource;
import org.ulamdb.files.parquet.ParquetSlices;
import org.ulamdb.plan.optimize.EagerAggregation;
import org.ulamdb.plan.physical.DrawRel;
import org.ulamdb.plan.physical.IterateRel;
import org.ulamdb.plan.physical.SplitRel;
import org.ulamdb.plan.physical.StoreQuery;
import org.ulamdb.sql.rel.AggregateMeasure;
import org.ulamdb.sql.rel.Over;
import org.ulamdb.sql.rel.PickFreeze;
import org.ulamdb.sql.rel.Read;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.sql.rel.ScalarOperator;
import org.ulamdb.sql.rel.Series;
import org.ulamdb.store.StoreConnection;

/**
 * Finds the aggregates of a bundle plan that can be split by data. The way from such an aggregate
 * down to some large Parquet files passes only operators that treat each of the files' rows by
 * itself, so that its input is the union of what the slices give.
 *
 * <p>Lowering makes a new {@link Read} for each place where the query names the files. The same one
 * occurs again only in a {@code CorrelationDomain}, which may be sliced along, or beside a window,
 * which may not.
 */
final class PartitionSearch {
  private final StoreConnection store;
  private final Cluster cluster;
  private final Map<FileSource, ParquetSlices> counted = new HashMap<>();
  private final List<PartitionedAggregate> cuts = new ArrayList<>();
  private String obstacle = "it reads no large Parquet file";

  PartitionSearch(RelNode query, StoreConnection store, Cluster cluster) {
    this.store = store;
    this.cluster = cluster;
    largeReads(query)
        .findFirst()
        .ifPresent(read -> obstacle = "no random aggregate ranges over " + read.source().label());
    search(query);
  }

  List<PartitionedAggregate> cuts() {
    return cuts;
  }

  /** Why there is none. */
  String obstacle() {
    return obstacle;
  }

  private void search(RelNode node) {
    if (node instanceof PickFreeze) {
      obstacle = "each task must run the whole query several times";
      return;
    }
    // The aggregates of an iteration run once for each of its rounds.
    if (node instanceof IterateRel) {
      return;
    }
    Optional<PartitionedAggregate> cut =
        node instanceof LogicalAggregate aggregate ? cutAt(aggregate) : Optional.empty();
    if (cut.isEmpty()) {
      node.getInputs().forEach(this::search);
    } else if (cuts.stream().noneMatch(other -> other.aggregate().equals(node))) {
      cuts.add(cut.get());
    }
  }

  private Optional<PartitionedAggregate> cutAt(LogicalAggregate aggregate) {
    List<Read> largestFirst =
        largeReads(aggregate)
            .distinct()
            .sorted((left, right) -> Long.compare(rowsOf(right).size(), rowsOf(left).size()))
            .toList();
    for (Read read : largestFirst) {
      Optional<List<RelNode>> way = wayTo(read, aggregate.getInput(), false);
      Optional<String> unmergeable = TwoStageAggregate.obstacle(aggregate);
      if (way.isEmpty() || isBesideWindow(read, aggregate.getInput())) {
        obstacle =
            "a window, a limit, a set operation, a grouping or an outer join needs all of "
                + read.source().label();
      } else if (unmergeable.isPresent()) {
        obstacle = unmergeable.get() + " cannot be merged from parts";
      } else if (sumsUpBeforeDrawing(way.get())) {
        obstacle = "the driver sums " + read.source().label() + " up before anything is drawn";
      } else {
        List<RelNode> checks = way.get().stream().filter(PartitionSearch::checksKey).toList();
        return Optional.of(new PartitionedAggregate(aggregate, read, rowsOf(read), checks));
      }
    }
    return Optional.empty();
  }

  private Stream<Read> largeReads(RelNode node) {
    if (node instanceof Read read) {
      return read.withIdentity()
              && ParquetSlices.isParquet(read.source())
              && cluster.isLarge(rowsOf(read).size())
          ? Stream.of(read)
          : Stream.empty();
    }
    return PartitionedAggregate.inputs(node).stream().flatMap(this::largeReads);
  }

  private ParquetSlices rowsOf(Read read) {
    return counted.computeIfAbsent(
        (FileSource) read.source(), source -> ParquetSlices.of(source, store));
  }

  /** The nodes from one down to a read, if each passes the read's rows one by one. */
  private static Optional<List<RelNode>> wayTo(Read read, RelNode node, boolean inStore) {
    if (node.equals(read)) {
      return Optional.of(List.of(node));
    }
    List<RelNode> next =
        inStore && checksKey(node) ? windowOf(node).getInputs() : rowByRowInputs(node);
    return next.stream()
        .flatMap(input -> wayTo(read, input, inStore || node instanceof StoreQuery).stream())
        .findFirst()
        .map(rest -> Rels.concat(List.of(node), rest));
  }

  private static List<RelNode> rowByRowInputs(RelNode node) {
    if (node instanceof Join join) {
      JoinRelType type = join.getJoinType();
      return IntStream.of(0, 1)
          .filter(side -> side == 0 || type.projectsRight())
          .filter(side -> side == 0 ? !type.generatesNullsOnLeft() : !type.generatesNullsOnRight())
          .mapToObj(join::getInput)
          .toList();
    }
    boolean passes =
        node instanceof StoreQuery
            || node instanceof LogicalProject
            || node instanceof LogicalFilter
            || node instanceof DrawRel
            || node instanceof SplitRel
            || node instanceof Series
            || (node instanceof Sort && !isWindow(node))
            || isSubtotal(node);
    return passes && Rels.subqueries(node).isEmpty()
        ? PartitionedAggregate.inputs(node).subList(0, 1)
        : List.of();
  }

  /**
   * The sums of {@link EagerAggregation#merge} may be left incomplete, since the aggregate adds
   * them up.
   */
  private static boolean isSubtotal(RelNode node) {
    return node instanceof LogicalAggregate aggregate
        && AggregateMeasure.listOf(aggregate).stream()
            .anyMatch(measure -> measure.function().equals(EagerAggregation.SUBTOTAL));
  }

  /** Then the variables belong to another table, and each slice would draw them again. */
  private static boolean sumsUpBeforeDrawing(List<RelNode> way) {
    return way.stream().noneMatch(PartitionSearch::checksKey)
        && way.stream()
            .filter(PartitionSearch::isSubtotal)
            .anyMatch(
                sums -> Rels.names(sums).stream().noneMatch(name -> name.startsWith("$position")));
  }

  private static boolean isWindow(RelNode node) {
    return node instanceof Over
        || (node instanceof Sort sort && (sort.fetch != null || sort.offset != null));
  }

  private static boolean isBesideWindow(Read read, RelNode node) {
    if (isWindow(node)) {
      return PartitionedAggregate.contains(node, read);
    }
    List<RelNode> next =
        checksKey(node) ? windowOf(node).getInputs() : PartitionedAggregate.inputs(node);
    return next.stream().anyMatch(input -> isBesideWindow(read, input));
  }

  /**
   * Whether a node is the check of a FOR EACH's KEY, which fails unless each row is the first with
   * its key. If it passes for the whole, it changes no slice.
   */
  private static boolean checksKey(RelNode node) {
    if (!(node instanceof LogicalFilter filter
        && filter.getCondition().getKind() == SqlKind.CASE
        && windowOf(node) instanceof Over over)) {
      return false;
    }
    List<RexNode> parts = Rex.operands(filter.getCondition());
    RexNode number = Rels.column(filter.getInput(), Rels.width(filter.getInput()) - 1);
    return over.details().startsWith("row_number(")
        && parts.size() == 3
        && ScalarOperator.isNamed(parts.get(0), "=")
        && Rex.operands(parts.get(0)).equals(List.of(number, Rex.integer(1)))
        && parts.get(1).equals(Rex.TRUE)
        && Rex.parts(parts.get(2)).anyMatch(part -> ScalarOperator.isNamed(part, "error"));
  }

  /** What lies below a filter, past projections that keep the last column last. */
  private static RelNode windowOf(RelNode filter) {
    RelNode node = filter.getInput(0);
    while (node instanceof LogicalProject project
        && Rels.width(project) > 0
        && Rels.expressions(project).get(Rels.width(project) - 1) instanceof RexInputRef last
        && last.getIndex() == Rels.width(project.getInput()) - 1) {
      node = project.getInput();
    }
    return node;
  }
}
