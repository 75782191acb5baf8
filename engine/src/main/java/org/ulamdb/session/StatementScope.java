package org.ulamdb.session;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.antlr.v4.runtime.ParserRuleContext;
import org.apache.calcite.rel.RelNode;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.catalog.Catalog;
import org.ulamdb.catalog.Definition;
import org.ulamdb.cluster.ClusterDispatcher;
import org.ulamdb.exec.runtime.StatementThread;
import org.ulamdb.files.DataFiles;
import org.ulamdb.grammar.UlamParser.IdentifierContext;
import org.ulamdb.method.worlds.WorldsMethod;
import org.ulamdb.plan.PlanExecutor;
import org.ulamdb.plan.Planner;
import org.ulamdb.plan.storesql.StableOrder;
import org.ulamdb.sql.build.FunctionResolver;
import org.ulamdb.sql.build.QueryCompiler;
import org.ulamdb.sql.build.StatementEnvironment;
import org.ulamdb.sql.rel.Randomness;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.syntax.ParseTrees;
import org.ulamdb.sql.syntax.Positions;
import org.ulamdb.store.StoreConnection;
import org.ulamdb.store.StoreCursor;
import org.ulamdb.store.StoredTable;
import org.ulamdb.store.StoredTables;

/**
 * The scope of one running statement: its catalog, compiler, executor, open files and warnings. It
 * lives as long as the statement runs.
 */
final class StatementScope {
  final StoreConnection store;
  final Transaction transaction;
  final Settings settings;
  final SessionParameters parameters;
  final LoadedPlugins plugins;
  final Cancellation cancellation;
  final Catalog catalog;
  final StoredTables tables;
  final DataFiles files;
  final FunctionResolver functions;
  final PlanExecutor executor;
  final List<String> warnings = new ArrayList<>();

  /** Whether a query has stored its result for later statements. */
  boolean leftTable;

  private final Optional<ClusterDispatcher> delegation;

  PlotMode drawing = PlotMode.NEVER;

  private final DefinitionCache definitions;
  private final List<Runnable> whenSucceeded = new ArrayList<>();
  private @Nullable QueryCompiler compiler;

  /** Whether a plan has a value in it that the next statement may not share. */
  private boolean hasReadValues;

  StatementScope(
      StoreConnection store,
      Transaction transaction,
      Settings settings,
      SessionParameters parameters,
      LoadedPlugins plugins,
      DefinitionCache definitions,
      Cancellation cancellation) {
    this.definitions = definitions;
    this.store = store;
    this.transaction = transaction;
    this.settings = settings;
    this.parameters = parameters;
    this.plugins = plugins;
    this.cancellation = cancellation;
    catalog = new Catalog(store);
    tables = new StoredTables(store);
    files = new DataFiles(store, warnings::add, settings.permissions());
    functions =
        new FunctionResolver(catalog, plugins, EstimationMethods.SYNTAX).in(new Environment());
    DatabaseResources resources = settings.resources();
    executor =
        new PlanExecutor(
            store,
            new PlanExecutor.Options(
                settings.seed(),
                settings.confidence(),
                settings.iterations(),
                settings.ofMethods(),
                resources.threads(),
                resources.memory().simulationBytes(),
                warnings::add,
                this::tableStored));
    delegation = resources.cluster.map(cluster -> ClusterDispatcher.start(cluster, executor.run()));
  }

  private void tableStored(String name) {
    leftTable = true;
    new SampleMaintenance(this).redefined(Definition.Namespace.RELATIONS, name);
  }

  /** Does the statement's work on a thread of its own, which is left behind if it will not stop. */
  <T> T perform(Supplier<T> task) {
    return StatementThread.call(task, cancellation.control(), store::bar);
  }

  QueryCompiler compiler() {
    if (compiler == null) {
      compiler = newCompiler();
    }
    return compiler;
  }

  QueryCompiler newCompiler() {
    QueryCompiler fresh =
        new QueryCompiler(catalog, tables, files, functions, settings.iterations());
    fresh.reuse(definitions.in(catalog, () -> hasReadValues));
    fresh.parameters().setSession(parameters.values());
    fresh.computeConstantsBy(this::firstValue);
    fresh.constantRows().readBy(this::rows);
    return fresh;
  }

  private final class Environment implements StatementEnvironment {
    private @Nullable LocalDateTime now;
    private boolean listing;

    @Override
    public LocalDateTime now() {
      hasReadValues = true;
      if (now == null) {
        now = LocalDateTime.now(ZoneOffset.UTC).truncatedTo(ChronoUnit.MICROS);
      }
      return now;
    }

    @Override
    public void warn(String warning) {
      warnings.add(warning);
    }

    /** A view that is listed may itself read the listing. */
    @Override
    public Optional<RelNode> informationSchema(String table) {
      hasReadValues = true;
      boolean outer = listing;
      listing = true;
      try {
        return new InformationSchema(StatementScope.this).table(table, !outer);
      } finally {
        listing = outer;
      }
    }
  }

  private @Nullable Object firstValue(RelNode query) {
    hasReadValues = true;
    try (StoreCursor rows = store.query(executor.toSql(Planner.plan(query)), Rels.types(query))) {
      return rows.next() ? rows.get(0) : null;
    }
  }

  private List<List<@Nullable Object>> rows(RelNode query, int most) {
    List<List<@Nullable Object>> rows = new ArrayList<>();
    try (StoreCursor cursor =
        store.query(executor.toSql(StableOrder.of(Planner.plan(query))), Rels.types(query))) {
      while (rows.size() < most && cursor.next()) {
        rows.add(
            IntStream.range(0, Rels.width(query)).<@Nullable Object>mapToObj(cursor::get).toList());
      }
    }
    return rows;
  }

  /** Whether its plans rest on the schema alone, and on no file, plug-in or value that was read. */
  boolean restsOnSchema() {
    return !hasReadValues
        && (compiler == null
            || (compiler.sources().files().isEmpty() && compiler.sources().rows().isEmpty()))
        && !functions.hasUsedPlugins();
  }

  /** The parameters that its plans have read. */
  Set<Definition> parametersRead() {
    return compiler == null ? Set.of() : compiler.parameters().read();
  }

  /** Lets later plans see what this statement has done to tables and definitions. */
  void forgetPlans() {
    compiler = null;
  }

  /** The physical plan of a query's result: its rows or, if it is random, their frequencies. */
  RelNode planResult(RelNode query) {
    return offered(
        Planner.plan(WorldsMethod.orFrequencyTable(query, settings.iterations())), false);
  }

  /**
   * The physical plan of what {@link WorldsMethod#forDrawing} has made of the statement's query.
   */
  RelNode planDrawing(RelNode table) {
    return offered(Planner.plan(table), true);
  }

  /** Tells the executor how a cluster's tasks can plan the statement's query too. */
  private RelNode offered(RelNode plan, boolean drawn) {
    QueryCompiler used = compiler();
    if (delegation.isPresent() && !hasReadValues) {
      used.queryText()
          .ifPresent(
              text -> delegation.get().offer(plan, () -> QueryRecipe.of(text, drawn, used, this)));
    }
    return plan;
  }

  /** Defers a change to the session, which no rollback would undo. */
  void onSuccess(Runnable change) {
    whenSucceeded.add(change);
  }

  /** Drops the statement's temporary tables, once its result has been read. */
  void finish() {
    whenSucceeded.forEach(Runnable::run);
    executor.finish();
    store.dropMaterialized();
  }

  /** Gives back the statement's files and memory, however it has ended. */
  void close() {
    try (files) {
      executor.close();
    }
  }

  /** The store's query for rows that are to be stored, which must be ordinary. */
  String rowsToStore(RelNode query, ParserRuleContext where) {
    requireOrdinary(query, where);
    return executor.toSql(StableOrder.of(offered(Planner.plan(query), false)));
  }

  static void requireOrdinary(RelNode query, ParserRuleContext where) {
    if (Randomness.of(query).isRandom()) {
      throw Positions.invalid(
          where,
          "An ordinary table cannot hold or be changed by random values. Use an estimate (WITH"
              + " RESULTDISTRIBUTION), or make a random table with CREATE TABLE AS.");
    }
  }

  /** The ordinary table that a statement changes. */
  StoredTable table(IdentifierContext identifier) {
    String name = ParseTrees.name(identifier);
    return tables
        .find(name)
        .orElseThrow(
            () ->
                catalog
                    .find(Definition.Namespace.RELATIONS, name)
                    .map(
                        definition ->
                            Positions.invalid(
                                identifier,
                                "%s is a %s, of which only the definition is stored. Change the tables it uses, or use CREATE OR REPLACE."
                                    .formatted(definition.name(), definition.kind().noun())))
                    .orElseGet(
                        () -> compiler().noSuchTable(name, identifier.getStart(), List.of())));
  }

  /** A table's column, by the name it was created with. */
  static ColumnSchema column(StoredTable table, IdentifierContext identifier) {
    return table
        .fields()
        .get(
            ParseTrees.column(
                identifier, table.fields().stream().map(ColumnSchema::name).toList()));
  }
}
