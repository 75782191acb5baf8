package org.ulamdb.session;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.calcite.rel.RelNode;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.Field;
import org.ulamdb.catalog.Definition;
import org.ulamdb.grammar.UlamParser.ExplainContext;
import org.ulamdb.grammar.UlamParser.FrequencyTableContext;
import org.ulamdb.grammar.UlamParser.QueryContext;
import org.ulamdb.plan.Explain;
import org.ulamdb.sql.rel.GibbsLooper;
import org.ulamdb.sql.rel.Inference;
import org.ulamdb.sql.rel.Randomness;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.store.Cursor;

/** Runs queries, and EXPLAIN. */
final class Queries {
  private static final String FREQUENCY_TABLE = "ftable";

  private final Work work;

  Queries(Work work) {
    this.work = work;
  }

  Result select(QueryContext query) {
    RelNode written = work.compiler().query(query);
    RelNode plan = work.planResult(written);
    List<Field> fields = Rels.fields(plan);
    String sql = work.executor.toSql(plan);
    if (query.distribution() != null
        && query.distribution().outputForm() instanceof FrequencyTableContext) {
      sql = keep(fields, sql);
    }
    boolean implied = query.distribution() == null || query.distribution().outputForm() == null;
    Optional<Estimate> estimate =
        Randomness.of(written).isRandom() || query.distribution() != null
            ? Optional.of(estimate(plan, implied))
            : Optional.empty();
    return new StreamedResult(fields, work.store.stream(sql, Rels.types(plan)), estimate);
  }

  /** Between a random query's result and its estimation there is only sorting and renaming. */
  private Estimate estimate(RelNode plan, boolean implied) {
    if (plan instanceof GibbsLooper looper) {
      GibbsLooper.Request request = looper.request();
      return new Estimate(
          request.form(),
          request.shown(),
          implied,
          request.options().worlds(),
          work.settings.confidence(),
          false,
          true);
    }
    return plan instanceof Inference inference
        ? new Estimate(
            inference.form(),
            inference.layout(),
            implied,
            work.executor.worldsOf(inference),
            work.settings.confidence(),
            work.executor.hadOneRowPerKey(inference),
            false)
        : estimate(plan.getInput(0), implied);
  }

  /** Leaves a frequency table as a temporary table, and returns the query for its rows. */
  private String keep(List<Field> fields, String sql) {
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

  Result explain(ExplainContext statement) {
    long start = System.nanoTime();
    RelNode plan = work.planResult(work.compiler().query(statement.query()));
    List<String> total = new ArrayList<>();
    if (statement.ANALYZE() != null) {
      long rows = 0;
      try (Cursor cursor = work.store.stream(work.executor.toSql(plan), Rels.types(plan))) {
        while (cursor.next()) {
          work.cancellation.check();
          rows++;
        }
      }
      total.add("Total: " + Explain.note(rows, "row", start));
    }
    List<String> lines = Rels.concat(Explain.lines(plan, work.executor.notes(plan)), total);
    return Results.of(
        Results.textFields("plan"),
        lines.stream().map(line -> List.<@Nullable Object>of(line)).toList());
  }
}
