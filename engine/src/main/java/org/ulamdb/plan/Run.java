package org.ulamdb.plan;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.calcite.rel.RelNode;
import org.ulamdb.bundle.Field;
import org.ulamdb.bundle.RowBuffer;
import org.ulamdb.bundle.RowSpace;
import org.ulamdb.bundle.RowWriter;
import org.ulamdb.bundle.Type;
import org.ulamdb.exec.Execution;
import org.ulamdb.exec.Operator;
import org.ulamdb.lineage.Allowance;
import org.ulamdb.lineage.CTable;
import org.ulamdb.lineage.NoLineage;
import org.ulamdb.lineage.Row;
import org.ulamdb.sql.rel.Estimation;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.store.ScratchTable;
import org.ulamdb.store.StoreConnection;
import org.ulamdb.store.Tables;

/**
 * The resources of a running statement that estimation methods share: the store, threads, memory,
 * scratch tables and progress.
 */
public final class Run {
  final StoreConnection store;
  final Executor.Options options;
  final Execution execution;
  final Cargo cargo;
  Optional<Offload> offload = Optional.empty();
  private final Function<RelNode, String> toSql;
  private final List<ScratchTable> scratchTables = new ArrayList<>();
  private final Map<RelNode, String> notes = new HashMap<>();
  private final Map<StoreQuery, BitSet> columnsWithNulls = new HashMap<>();
  private final Map<Estimation, ResultShape> shapes = new HashMap<>();
  private volatile double progress = Double.NaN;
  private final RowSpace rowSpace;
  private final AtomicBoolean simulating = new AtomicBoolean();

  Run(StoreConnection store, Executor.Options options, Function<RelNode, String> toSql) {
    this(store, options, new Cargo(), toSql);
  }

  Run(
      StoreConnection store,
      Executor.Options options,
      Cargo cargo,
      Function<RelNode, String> toSql) {
    this.cargo = cargo;
    this.store = store;
    this.options = options;
    this.toSql = toSql;
    rowSpace = store.memory().newRowSpace(options.memoryBytes(), options.checkCancelled());
    execution = new Execution(options.threads(), () -> sharedBytes() / 2, options.checkCancelled());
  }

  /** The store's query for a planned ordinary query, whose estimates are computed first. */
  String toSql(RelNode plan) {
    return toSql.apply(plan);
  }

  /** The rows of a planned ordinary query. */
  RowBuffer drain(RelNode plan) {
    return drain(plan, toSql(plan));
  }

  private RowBuffer drain(RelNode plan, String sql) {
    return cargo.get(plan, RowBuffer.class, () -> store.drain(sql, Rels.types(plan), rowSpace));
  }

  /**
   * The simulations' memory, less this statement's rows. A method whose answer depends on its
   * memory plans by this, which other connections' work does not lessen.
   */
  long freeBytes() {
    return options.memoryBytes() - rowSpace.held();
  }

  /** This statement's part of the memory, for work that needs only more passes if that is small. */
  long sharedBytes() {
    return store.memory().stateBytes(options.memoryBytes());
  }

  /**
   * Computes an estimate in the simulations' memory. The rows that it drains then count no longer.
   */
  String simulate(Supplier<String> estimate) {
    boolean outermost = !simulating.get();
    if (outermost) {
      store.memory().startSimulation();
      simulating.set(true);
    }
    long before = rowSpace.held();
    try {
      return estimate.get();
    } finally {
      rowSpace.releaseTo(before);
      if (outermost) {
        endSimulation();
      }
    }
  }

  private void endSimulation() {
    if (simulating.getAndSet(false)) {
      store.memory().endSimulation();
    }
  }

  /** The executor's operators for a bundle plan. */
  Operator operators(RelNode plan) {
    return builder(storeQueries()).build(plan);
  }

  /** Builds operators on some way to read a plan's ordinary parts. */
  OperatorBuilder builder(Function<StoreQuery, RowBuffer> ordinary) {
    return new OperatorBuilder(options.seed(), ordinary);
  }

  /** The c-table of a bundle plan. It or its rows may throw {@link NoLineage}. */
  CTable lineage(RelNode plan) {
    return lineage(plan, storeQueries(), false);
  }

  /**
   * The same with joins as lookups, unless a later step needs their columns as constants. The
   * plan's operators may share the {@link #storeQueries}.
   */
  CTable compactLineage(RelNode plan, Function<StoreQuery, RowBuffer> ordinary) {
    return consumer -> {
      List<Row> rows = new ArrayList<>();
      try {
        lineage(plan, ordinary, true).forEach(rows::add);
      } catch (NoLineage e) {
        rows.clear();
        lineage(plan, ordinary, false).forEach(rows::add);
      }
      rows.forEach(consumer);
    };
  }

  private CTable lineage(RelNode plan, Function<StoreQuery, RowBuffer> ordinary, boolean looksUp) {
    Allowance allowance = new Allowance(freeBytes(), options.checkCancelled());
    return new LineageBuilder(options.seed(), ordinary, allowance, looksUp).build(plan);
  }

  /** Drains a plan's ordinary parts one after another; a query that occurs twice runs once. */
  Function<StoreQuery, RowBuffer> storeQueries() {
    Map<String, RowBuffer> drained = new HashMap<>();
    return part -> {
      String sql = toSql(part.query());
      long start = System.nanoTime();
      RowBuffer rows = drained.computeIfAbsent(sql, text -> drain(part.query(), text));
      note(part, Explain.note(rows.size(), "row", start));
      columnsWithNulls.put(part, rows.columnsWithNulls());
      return rows;
    };
  }

  /** False if an ordinary part has been drained, and had no NULL in a column. */
  boolean mayHaveNulls(StoreQuery part, int column) {
    BitSet known = columnsWithNulls.get(part);
    return known == null || known.get(column);
  }

  /**
   * Writes rows to a table that lasts as long as the statement, and returns its name. The store can
   * run no query while the rows are written.
   */
  String table(List<Type> types, Consumer<RowWriter> fill) {
    ScratchTable table = store.createScratchTable(types);
    try {
      fill.accept(table);
    } catch (RuntimeException | Error e) {
      table.abandon();
      throw e;
    }
    table.finish();
    scratchTables.add(table);
    return table.sql();
  }

  /** Stores a query's rows as a table of the database, in place of any of that name. */
  void storeTable(String name, List<Field> fields, String query) {
    new Tables(store).createAs(name, false, fields, query);
    options.tableStored().accept(name);
  }

  /** Leaves a remark on a node, for EXPLAIN ANALYZE. */
  void note(RelNode node, String note) {
    notes.put(node, note);
  }

  /** Says what the rows of a distribution that has been computed are. */
  void describe(Estimation estimation, ResultShape shape) {
    shapes.put(estimation, shape);
  }

  ResultShape shapeOf(Estimation estimation) {
    return requireNonNull(shapes.get(estimation));
  }

  Map<RelNode, String> notes() {
    return notes;
  }

  /** Says how far a method has come, from 0 to 1, or NaN if unknown. Any thread may do so. */
  void setProgress(double share) {
    progress = share;
  }

  OptionalDouble progress() {
    double share = progress;
    return Double.isNaN(share) ? execution.progress() : OptionalDouble.of(share);
  }

  void finish() {
    scratchTables.forEach(ScratchTable::drop);
  }

  void close() {
    try (rowSpace) {
      endSimulation();
    }
  }
}
