package org.ulamdb.session;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.graph.Traverser;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.calcite.rel.RelNode;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.CancellationPoint;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.catalog.Definition;
import org.ulamdb.grammar.UlamParser.ExplainContext;
import org.ulamdb.grammar.UlamParser.FrequencyTableContext;
import org.ulamdb.grammar.UlamParser.OutputFormContext;
import org.ulamdb.grammar.UlamParser.QueryContext;
import org.ulamdb.method.worlds.WorldsMethod;
import org.ulamdb.plan.PlanPrinter;
import org.ulamdb.plan.ResultShape;
import org.ulamdb.plan.storesql.StoreSqlWriter;
import org.ulamdb.sql.rel.Estimation;
import org.ulamdb.sql.rel.ParameterSlot;
import org.ulamdb.sql.rel.PlanGraph;
import org.ulamdb.sql.rel.Randomness;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.store.StoreCursor;

/** Runs queries, and EXPLAIN. */
final class QueryStatements {
  private static final int POLL_INTERVAL = 1 << 10;
  private static final String FREQUENCY_TABLE = "ftable";

  private final StatementScope work;

  QueryStatements(StatementScope work) {
    this.work = work;
  }

  StatementResult select(QueryContext query) {
    return plan(query).run().apply(work);
  }

  StatementPlan plan(QueryContext query) {
    RelNode written = work.compiler().query(query);
    if (!Randomness.of(written).isRandom() && query.distribution() == null) {
      RelNode plan = work.planResult(written);
      return new StatementPlan(
          written,
          run -> new QueryStatements(run).result(plan, run.executor.toSql(plan), Optional.empty()));
    }
    OutputFormContext form =
        query.distribution() == null ? null : query.distribution().outputForm();
    RelNode listed = WorldsMethod.orFrequencyTable(written, work.settings.iterations());
    Optional<StatementResult> drawn = toDraw(listed, form == null);
    if (drawn.isPresent()) {
      return new StatementPlan(listed, run -> drawn.get());
    }
    RelNode plan = work.planResult(listed);
    boolean omitsEmptyGroups = WorldsMethod.forDrawing(listed, false).isPresent();
    return new StatementPlan(
        listed, run -> new QueryStatements(run).distribution(plan, form, omitsEmptyGroups));
  }

  /** The same for a query that will run many times. The store then parses an ordinary one once. */
  StatementPlan prepare(QueryContext query) {
    StatementPlan general = plan(query);
    RelNode plan = general.logical();
    if (Randomness.of(plan).draws()
        || Iterables.any(
            Traverser.forGraph(PlanGraph::below).breadthFirst(plan),
            Estimation.class::isInstance)) {
      return general;
    }
    StoreSqlWriter.Parameterized text = StoreSqlWriter.parameterized(plan);
    boolean few =
        Rels.hasExactlyOneRow(plan)
            || RowFilter.of(plan).filter(RowFilter::choosesByKey).isPresent();
    return new StatementPlan(
        plan,
        run ->
            run.store
                .queryPrepared(
                    text.sql(),
                    Lists.transform(text.slots(), ParameterSlot::current),
                    Rels.types(plan),
                    few)
                .<StatementResult>map(
                    rows -> new StreamedResult(Rels.fields(plan), rows, Optional.empty()))
                .orElseGet(() -> general.run().apply(run)));
  }

  private StatementResult distribution(
      RelNode plan, @Nullable OutputFormContext form, boolean omitsEmptyGroups) {
    String sql = work.executor.toSql(plan);
    return result(
        plan,
        form instanceof FrequencyTableContext ? keep(Rels.fields(plan), sql) : sql,
        Optional.of(estimate(plan, form == null, omitsEmptyGroups)));
  }

  /** The frequency table that counts empty groups, if the client is going to draw it. */
  private Optional<StatementResult> toDraw(RelNode listed, boolean implied) {
    boolean inPlace = implied && work.drawing == PlotMode.IN_PLACE_OF_TABLE;
    if ((!inPlace && work.drawing != PlotMode.ALWAYS) || !Estimation.isSingle(listed)) {
      return Optional.empty();
    }
    return WorldsMethod.forDrawing(listed, inPlace)
        .flatMap(
            table -> {
              RelNode plan = work.planDrawing(table);
              String sql = work.executor.toSql(plan);
              EstimateMetadata estimate = estimate(plan, implied, false);
              return inPlace && !estimate.oneRowPerKey()
                  ? Optional.empty()
                  : Optional.of(result(plan, sql, Optional.of(estimate)));
            });
  }

  private StatementResult result(RelNode plan, String sql, Optional<EstimateMetadata> estimate) {
    return new StreamedResult(
        Rels.fields(plan), work.store.stream(sql, Rels.types(plan)), estimate);
  }

  private EstimateMetadata estimate(RelNode plan, boolean implied, boolean omitsEmptyGroups) {
    ResultShape shape = work.executor.shapeOf(Estimation.atTopOf(plan));
    return new EstimateMetadata(
        shape.form(),
        shape.layout(),
        implied,
        shape.worlds(),
        work.settings.confidence(),
        shape.oneRowPerKey(),
        !shape.independent(),
        omitsEmptyGroups);
  }

  /** Leaves a frequency table as a temporary table, and returns the query for its rows. */
  private String keep(List<ColumnSchema> fields, String sql) {
    boolean taken =
        work.catalog.find(Definition.Namespace.RELATIONS, FREQUENCY_TABLE).isPresent()
            || work.tables.find(FREQUENCY_TABLE).filter(table -> !table.temporary()).isPresent();
    if (taken) {
      work.warnings.add(
          "This result was not kept as ftable, because the database has a table of that name.");
      return sql;
    }
    work.leftTable = true;
    work.tables.createAs(FREQUENCY_TABLE, true, fields, sql);
    return work.tables.find(FREQUENCY_TABLE).orElseThrow().scan(false);
  }

  StatementResult explain(ExplainContext statement) {
    long start = System.nanoTime();
    RelNode plan = work.planResult(work.compiler().query(statement.query()));
    List<String> total = new ArrayList<>();
    if (statement.ANALYZE() != null) {
      long rows = 0;
      try (StoreCursor cursor = work.store.stream(work.executor.toSql(plan), Rels.types(plan))) {
        while (cursor.next()) {
          if (rows++ % POLL_INTERVAL == 0) {
            CancellationPoint.poll();
          }
        }
      }
      total.add("Total: " + PlanPrinter.note(rows, "row", start));
    }
    List<String> lines = Rels.concat(PlanPrinter.lines(plan, work.executor.notes(plan)), total);
    return StatementResults.of(
        StatementResults.textFields("plan"),
        lines.stream().map(line -> List.<@Nullable Object>of(line)).toList());
  }
}
