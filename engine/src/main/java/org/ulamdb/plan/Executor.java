package org.ulamdb.plan;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexNode;
import org.ulamdb.bundle.Field;
import org.ulamdb.bundle.RowBuffer;
import org.ulamdb.exec.Aggregate;
import org.ulamdb.exec.DrawFailure;
import org.ulamdb.exec.Execution;
import org.ulamdb.exec.Operator;
import org.ulamdb.exec.Split;
import org.ulamdb.inference.Estimator;
import org.ulamdb.inference.OutputForm;
import org.ulamdb.inference.RowsPerKey;
import org.ulamdb.inference.WorldCount;
import org.ulamdb.sql.rel.Inference;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.store.Quote;
import org.ulamdb.store.ScratchTable;
import org.ulamdb.store.StoreConnection;

/** Runs the physical plans of one statement, inside its transaction. */
public final class Executor {
  private final StoreConnection store;
  private final Options options;
  private final Execution execution;
  private final Estimator estimator;
  private final Map<Inference, String> estimates = new HashMap<>();
  private final Map<Inference, Integer> worldsRun = new HashMap<>();
  private final Set<Inference> withOneRowPerKey = new HashSet<>();
  private final List<ScratchTable> scratchTables = new ArrayList<>();
  private final Map<RelNode, String> notes = new HashMap<>();

  /**
   * How a statement runs.
   *
   * @param memoryBytes for the executor's state
   * @param checkCancelled throws to stop the statement
   */
  public record Options(
      long seed,
      double confidence,
      int threads,
      long memoryBytes,
      Runnable checkCancelled,
      Consumer<String> warnings) {}

  public Executor(StoreConnection store, Options options) {
    this.store = store;
    this.options = options;
    execution =
        new Execution(options.threads(), options.memoryBytes() / 2, options.checkCancelled());
    estimator =
        new Estimator(
            execution, options.confidence(), options.memoryBytes() / 2, options.warnings());
  }

  /** Computes a plan's estimates, and returns the store's query for the rest. */
  public String toSql(RelNode plan) {
    String sql = new SqlWriter(this::estimate).write(plan);
    options.checkCancelled().run();
    return sql;
  }

  /** The store's SQL for an expression over a table's columns. */
  public String toSql(RexNode expression, List<Field> fields) {
    return new SqlWriter(this::estimate)
        .expression(expression, fields.stream().map(field -> Quote.name(field.name())).toList());
  }

  /** The number of worlds behind an estimate that has been computed. */
  public int worldsOf(Inference inference) {
    return requireNonNull(worldsRun.get(inference));
  }

  /** Whether a frequency table that has been computed met at most one row per key and world. */
  public boolean hadOneRowPerKey(Inference inference) {
    return withOneRowPerKey.contains(inference);
  }

  /** How far the work now under way has come, from 0 to 1, if known. Any thread may ask. */
  public OptionalDouble progress() {
    return execution.progress();
  }

  /** What running them showed about some nodes, for EXPLAIN ANALYZE. */
  public Map<RelNode, String> notes() {
    return notes;
  }

  /** Drops the estimates, once the store's queries over them have run. */
  public void finish() {
    scratchTables.forEach(ScratchTable::drop);
  }

  private String estimate(Inference inference) {
    String sql = estimates.get(inference);
    if (sql == null) {
      try {
        sql = compute(inference);
      } catch (DrawFailure failure) {
        throw FailedRows.describe(failure, inference.query(), this::operators, execution);
      }
      estimates.put(inference, sql);
    }
    return sql;
  }

  private String compute(Inference inference) {
    Operator query = operators(inference.query());
    long start = System.nanoTime();
    WorldCount count = inference.worlds();
    boolean frequencies = inference.form() instanceof OutputForm.FrequencyTable;
    RowsPerKey rowsPerKey = new RowsPerKey(inference.layout());
    if (frequencies) {
      count = new WorldCount.Fixed(estimator.worldsNeeded(query, inference.layout(), count));
      List<Integer> all = Rels.range(0, query.types().size());
      query = new Aggregate(new Split(rowsPerKey.watch(query), all), all, List.of());
    }
    ScratchTable table = store.createScratchTable(Rels.types(inference));
    int worlds;
    try {
      worlds = estimator.run(query, inference.layout(), inference.form(), count, table);
    } catch (RuntimeException | Error e) {
      table.abandon();
      throw e;
    }
    table.finish();
    scratchTables.add(table);
    worldsRun.put(inference, worlds);
    if (frequencies && rowsPerKey.isAtMostOne()) {
      withOneRowPerKey.add(inference);
    }
    notes.put(inference, Explain.note(worlds, "world", start));
    return frequencies
        ? shares(table, Rels.width(inference) - 1, worlds)
        : "SELECT * FROM " + table.sql();
  }

  /** Adds up the counts that the blocks of worlds gave for each distinct row. */
  private static String shares(ScratchTable counts, int width, int worlds) {
    List<String> row = Rels.range(0, width).stream().map(Quote::column).toList();
    String share = "sum(" + Quote.column(width) + ") / " + worlds;
    return "SELECT %s FROM %s GROUP BY %s"
        .formatted(
            Quote.selectList(Rels.concat(row, List.of(share))),
            counts.sql(),
            String.join(", ", row));
  }

  /** Drains the plan's ordinary parts one after another; a query that occurs twice runs once. */
  private Operator operators(RelNode plan) {
    Map<String, RowBuffer> drained = new HashMap<>();
    Function<StoreQuery, RowBuffer> run =
        part -> {
          String sql = toSql(part.query());
          long start = System.nanoTime();
          RowBuffer rows =
              drained.computeIfAbsent(
                  sql, text -> store.drain(text, Rels.types(part), options.checkCancelled()));
          notes.put(part, Explain.note(rows.size(), "row", start));
          return rows;
        };
    return new OperatorBuilder(options.seed(), run).build(plan);
  }
}
