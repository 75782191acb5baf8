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
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.RowBuffer;
import org.ulamdb.bundle.RowBufferPool;
import org.ulamdb.bundle.RowWriter;
import org.ulamdb.estimate.plot.PlotListener;
import org.ulamdb.exec.runtime.BlockScheduler;
import org.ulamdb.exec.runtime.Operator;
import org.ulamdb.lineage.CTable;
import org.ulamdb.lineage.CTableRow;
import org.ulamdb.lineage.LineageBudget;
import org.ulamdb.lineage.NoLineageException;
import org.ulamdb.plan.physical.LineageBuilder;
import org.ulamdb.plan.physical.OperatorBuilder;
import org.ulamdb.plan.physical.StoreQuery;
import org.ulamdb.sql.rel.Estimation;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.store.ScratchTable;
import org.ulamdb.store.StoreConnection;
import org.ulamdb.store.StoredTables;

/**
 * The resources of a running statement that estimation methods share: the store, threads, memory,
 * scratch tables and progress.
 */
public final class StatementRun {
  public final StoreConnection store;
  public final PlanExecutor.Options options;
  public final BlockScheduler execution;
  public final PrefetchedInputs cargo;
  public Optional<Offload> offload = Optional.empty();
  public PlotListener plots = PlotListener.NONE;
  private final Function<RelNode, String> toSql;
  private final List<ScratchTable> scratchTables = new ArrayList<>();
  private final Map<RelNode, String> notes = new HashMap<>();
  private final Map<StoreQuery, BitSet> columnsWithNulls = new HashMap<>();
  private final Map<Estimation, ResultShape> shapes = new HashMap<>();
  private volatile double progress = Double.NaN;
  private final RowBufferPool rowSpace;
  private final AtomicBoolean simulating = new AtomicBoolean();

  StatementRun(
      StoreConnection store, PlanExecutor.Options options, Function<RelNode, String> toSql) {
    this(store, options, new PrefetchedInputs(), toSql);
  }

  public StatementRun(
      StoreConnection store,
      PlanExecutor.Options options,
      PrefetchedInputs cargo,
      Function<RelNode, String> toSql) {
    this.cargo = cargo;
    this.store = store;
    this.options = options;
    this.toSql = toSql;
    rowSpace = store.memory().newRowSpace(options.memoryBytes());
    execution = new BlockScheduler(options.threads(), () -> sharedBytes() / 2);
  }

  /** The store's query for a planned ordinary query, whose estimates are computed first. */
  public String toSql(RelNode plan) {
    return toSql.apply(plan);
  }

  /** The rows of a planned ordinary query. */
  public RowBuffer drain(RelNode plan) {
    return drain(plan, toSql(plan));
  }

  private RowBuffer drain(RelNode plan, String sql) {
    return cargo.get(plan, RowBuffer.class, () -> store.drain(sql, Rels.types(plan), rowSpace));
  }

  /**
   * The simulations' memory, less this statement's rows. A method whose answer depends on its
   * memory plans by this, which other connections' work does not lessen.
   */
  public long freeBytes() {
    return options.memoryBytes() - rowSpace.held();
  }

  /** This statement's part of the memory, for work that needs only more passes if that is small. */
  public long sharedBytes() {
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
  public OperatorBuilder builder(Function<StoreQuery, RowBuffer> ordinary) {
    return new OperatorBuilder(options.seed(), ordinary);
  }

  /** The c-table of a bundle plan. It or its rows may throw {@link NoLineageException}. */
  CTable lineage(RelNode plan) {
    return lineage(plan, storeQueries(), false);
  }

  /**
   * The same with joins as lookups, unless a later step needs their columns as constants. The
   * plan's operators may share the {@link #storeQueries}.
   */
  public CTable compactLineage(RelNode plan, Function<StoreQuery, RowBuffer> ordinary) {
    return consumer -> {
      List<CTableRow> rows = new ArrayList<>();
      try {
        lineage(plan, ordinary, true).forEach(rows::add);
      } catch (NoLineageException e) {
        rows.clear();
        lineage(plan, ordinary, false).forEach(rows::add);
      }
      rows.forEach(consumer);
    };
  }

  private CTable lineage(RelNode plan, Function<StoreQuery, RowBuffer> ordinary, boolean looksUp) {
    LineageBudget allowance = new LineageBudget(freeBytes());
    return new LineageBuilder(options.seed(), ordinary, allowance, looksUp).build(plan);
  }

  /** Drains a plan's ordinary parts one after another; a query that occurs twice runs once. */
  public Function<StoreQuery, RowBuffer> storeQueries() {
    Map<String, RowBuffer> drained = new HashMap<>();
    return part -> {
      String sql = toSql(part.query());
      long start = System.nanoTime();
      RowBuffer rows = drained.computeIfAbsent(sql, text -> drain(part.query(), text));
      note(part, PlanPrinter.note(rows.size(), "row", start));
      noteNulls(part, rows.columnsWithNulls());
      return rows;
    };
  }

  /** Records the columns that are NULL in some of all the rows of an ordinary part. */
  public void noteNulls(StoreQuery part, BitSet columns) {
    columnsWithNulls.put(part, columns);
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
  public String table(List<DataType> types, Consumer<RowWriter> fill) {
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
  public void storeTable(String name, List<ColumnSchema> fields, String query) {
    new StoredTables(store).createAs(name, false, fields, query);
    options.tableStored().accept(name);
  }

  /** Leaves a remark on a node, for EXPLAIN ANALYZE. */
  public void note(RelNode node, String note) {
    notes.put(node, note);
  }

  /** Says what the rows of a distribution that has been computed are. */
  public void describe(Estimation estimation, ResultShape shape) {
    shapes.put(estimation, shape);
  }

  public ResultShape shapeOf(Estimation estimation) {
    return requireNonNull(shapes.get(estimation));
  }

  Map<RelNode, String> notes() {
    return notes;
  }

  /** Says how far a method has come, from 0 to 1, or NaN if unknown. Any thread may do so. */
  public void setProgress(double share) {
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
