package org.ulamdb.plan;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.Union;
import org.apache.calcite.rel.logical.LogicalAggregate;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.ulamdb.bundle.BoxedValues;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.RowBuffer;
import org.ulamdb.bundle.RowBufferPool;
import org.ulamdb.estimate.MessageNumbers;
import org.ulamdb.function.FunctionProperties;
import org.ulamdb.plan.optimize.PossibleValues;
import org.ulamdb.plan.physical.DrawRel;
import org.ulamdb.plan.physical.InstantiateRel;
import org.ulamdb.plan.physical.IterateRel;
import org.ulamdb.plan.physical.RowLookup;
import org.ulamdb.plan.physical.SeedRel;
import org.ulamdb.plan.physical.StoreQuery;
import org.ulamdb.plan.physical.WorkingTableRel;
import org.ulamdb.sql.rel.PlanGraph;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.sql.rel.ScalarOperator;
import org.ulamdb.store.StoreSql;
import org.ulamdb.vg.VgCall;

/**
 * Warns of variables that are NULL because an ordinary parameter is. An empty cell would otherwise
 * take its row out of a total unseen.
 *
 * <p>It follows each parameter of a physical plan down to the store's queries, and so serves every
 * method. It asks the store only about columns in which a NULL has been seen.
 */
final class NullParameters {
  private final StatementRun run;
  private final Set<String> said = new HashSet<>();
  private final Map<List<Object>, Set<Origin>> traced = new HashMap<>();

  /** A column of one of a plan's ordinary parts. */
  private record Origin(StoreQuery part, int column) {}

  /** The first of the distinct rows that have a NULL, and their number. */
  private record Finding(long rows, ColumnVector[] first) {}

  NullParameters(StatementRun run) {
    this.run = run;
  }

  void check(RelNode plan) {
    Iterables.filter(PlanGraph.nodes(plan), InstantiateRel.class).forEach(this::checkCall);
  }

  private void checkCall(InstantiateRel call) {
    call.site()
        .call()
        .generator()
        .takeWarning()
        .filter(said::add)
        .ifPresent(run.options.warnings());
    VgCall.ParameterNames names = call.site().call().parameters();
    call.arguments()
        .nullProbes()
        .forEach(
            (argument, column) -> {
              for (Origin origin : origins(call.input(), column, true)) {
                checkScalar(call, names.scalars().get(argument), origin);
              }
            });
    for (int i = 0; i < names.tables().size(); i++) {
      RelNode table = call.tables().get(i);
      for (Origin origin : origins(table, Rels.width(table) - 1, true)) {
        checkRows(call, names.tables().get(i), origin);
      }
    }
  }

  /** Counts the call's variables, which its Seed tells apart. */
  private void checkScalar(InstantiateRel call, String parameter, Origin origin) {
    SeedRel seed = seedOf(call.input(), call.arguments().seed());
    List<Integer> places = new ArrayList<>();
    List<Integer> identity = new ArrayList<>();
    for (int place = 0; place < seed.columnsRead().size(); place++) {
      for (Origin id : origins(seed.input(), seed.columnsRead().get(place), false)) {
        if (id.part().equals(origin.part()) && !places.contains(place)) {
          places.add(place);
          identity.add(id.column());
        }
      }
    }
    if (identity.isEmpty()) {
      checkRows(call, parameter, origin);
      return;
    }
    find(origin, identity)
        .ifPresent(
            finding -> {
              List<RexNode> values =
                  Arrays.stream(finding.first())
                      .limit(identity.size())
                      .<RexNode>map(value -> Rex.literal(value.type(), BoxedValues.get(value, 0)))
                      .toList();
              String row =
                  byIdentity(call.rowLookup(), places, values).map(this::describeFirst).orElse("");
              warn(call, parameter, finding.rows(), row);
            });
  }

  /** An ordinary query for the rows with some values at some places of their identity. */
  private static Optional<RelNode> byIdentity(
      RowLookup lookup, List<Integer> places, List<RexNode> values) {
    SeedRel seeded = lookup.seeded();
    List<Integer> columns =
        new ArrayList<>(places.stream().map(seeded.columnsRead()::get).toList());
    for (int column : lookup.shown()) {
      if (PossibleValues.of(seeded.input(), Rels.concat(columns, List.of(column))).isPresent()) {
        columns.add(column);
      }
    }
    List<Integer> described = Rels.range(places.size(), columns.size());
    return PossibleValues.of(seeded.input(), columns)
        .filter(rows -> !described.isEmpty())
        .map(
            rows -> {
              List<RexNode> same =
                  IntStream.range(0, places.size())
                      .mapToObj(
                          i ->
                              Rex.call("is not distinct from", Rels.column(rows, i), values.get(i)))
                      .toList();
              return Rels.project(
                  Rels.filter(rows, Rex.and(same)),
                  Rels.columns(rows, described),
                  described.stream().map(i -> Rels.names(seeded).get(columns.get(i))).toList());
            });
  }

  /** Counts and describes the rows as the store gives them. */
  private void checkRows(InstantiateRel call, String parameter, Origin origin) {
    List<String> names = Rels.names(origin.part());
    find(origin, Rels.range(0, names.size()))
        .ifPresent(
            finding ->
                warn(
                    call,
                    parameter,
                    finding.rows(),
                    RowLookup.describe(names, column -> finding.first()[column])));
  }

  private Optional<Finding> find(Origin origin, List<Integer> columns) {
    if (!run.mayHaveNulls(origin.part(), origin.column())) {
      return Optional.empty();
    }
    RelNode all = origin.part().query();
    RelNode withNull = Rels.filter(all, Rex.call("is null", Rels.column(all, origin.column())));
    return firstRow(Rels.select(withNull, columns))
        .map(row -> new Finding(row[columns.size()].getLong(0), row));
  }

  private String describeFirst(RelNode rows) {
    return firstRow(rows)
        .map(row -> RowLookup.describe(Rels.names(rows), column -> row[column]))
        .orElse("");
  }

  /** The least row of an ordinary query, followed by the number of its distinct rows. */
  private Optional<ColumnVector[]> firstRow(RelNode query) {
    String sql =
        "SELECT *, count(*) OVER () AS %s FROM (SELECT DISTINCT * FROM (%s)) ORDER BY ALL LIMIT 1"
            .formatted(StoreSql.column(Rels.width(query)), run.toSql(query));
    RowBuffer row =
        run.store.drain(
            sql,
            Rels.concat(Rels.types(query), List.of(DataType.BIGINT)),
            RowBufferPool.unlimited());
    return row.size() == 0 ? Optional.empty() : Optional.of(row.chunk(0));
  }

  private void warn(InstantiateRel call, String parameter, long rows, String first) {
    String warning =
        "%s: %s is NULL in %s%s. The call gives no value there, and totals leave it out. Fill the parameter in, or filter the row out."
            .formatted(
                call.site().call().name(),
                parameter,
                MessageNumbers.count(rows, "row"),
                first.isEmpty()
                    ? ""
                    : (rows == 1 ? ", which has " : ", the first of which has ") + first);
    if (said.add(warning)) {
      run.options.warnings().accept(warning);
    }
  }

  private static SeedRel seedOf(RelNode node, int column) {
    if (node instanceof SeedRel seed && column == Rels.width(seed) - 1) {
      return seed;
    }
    if (node instanceof LogicalProject) {
      return seedOf(
          node.getInput(0), ((RexInputRef) Rels.expressions(node).get(column)).getIndex());
    }
    int width = Rels.width(node.getInput(0));
    return column < width
        ? seedOf(node.getInput(0), column)
        : seedOf(node.getInput(1), column - width);
  }

  /**
   * The store's columns that a column is a copy of.
   *
   * @param computed whether to take those too whose NULL makes it NULL
   */
  private Set<Origin> origins(RelNode top, int column, boolean computed) {
    // Most nodes only append columns, and a wide row has passed through many.
    RelNode node = top;
    while (node instanceof DrawRel && column < Rels.width(node.getInput(0))) {
      node = node.getInput(0);
    }
    List<Object> question = List.of(node, column, computed);
    Set<Origin> origins = traced.get(question);
    if (origins == null) {
      origins = trace(node, column, computed);
      traced.put(question, origins);
    }
    return origins;
  }

  private Set<Origin> trace(RelNode node, int column, boolean computed) {
    if (node instanceof StoreQuery part) {
      return Set.of(new Origin(part, column));
    }
    if (node instanceof WorkingTableRel || node instanceof IterateRel) {
      return Set.of();
    }
    Set<Origin> origins = new LinkedHashSet<>();
    int width = Rels.width(node.getInput(0));
    if (node instanceof LogicalProject) {
      strictInputs(Rels.expressions(node).get(column), computed)
          .distinct()
          .forEach(input -> origins.addAll(origins(node.getInput(0), input, computed)));
    } else if (node instanceof Union) {
      node.getInputs().forEach(input -> origins.addAll(origins(input, column, computed)));
    } else if (node instanceof Join join && column >= width) {
      origins.addAll(origins(join.getRight(), column - width, computed));
    } else if (column
        < (node instanceof LogicalAggregate aggregate ? aggregate.getGroupCount() : width)) {
      origins.addAll(origins(node.getInput(0), column, computed));
    }
    return origins;
  }

  private static Stream<Integer> strictInputs(RexNode expression, boolean computed) {
    if (expression instanceof RexInputRef column) {
      return Stream.of(column.getIndex());
    }
    boolean strict =
        computed
            && Rex.operator(expression, ScalarOperator.class)
                .filter(
                    call -> call.bound().properties().nulls() == FunctionProperties.Nulls.STRICT)
                .isPresent();
    return strict
        ? Rex.operands(expression).stream().flatMap(operand -> strictInputs(operand, true))
        : Stream.empty();
  }
}
