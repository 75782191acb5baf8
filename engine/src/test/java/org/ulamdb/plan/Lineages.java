package org.ulamdb.plan;

import com.google.common.collect.ImmutableClassToInstanceMap;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.rel.RelNode;
import org.ulamdb.catalog.Catalog;
import org.ulamdb.catalog.Definition;
import org.ulamdb.grammar.StatementText;
import org.ulamdb.grammar.UlamParser.QueryStatementContext;
import org.ulamdb.lineage.Row;
import org.ulamdb.session.EstimationMethods;
import org.ulamdb.sql.FunctionNames;
import org.ulamdb.sql.PluginLoader;
import org.ulamdb.sql.QueryCompiler;
import org.ulamdb.store.DataFiles;
import org.ulamdb.store.Store;
import org.ulamdb.store.StoreConnection;
import org.ulamdb.store.Tables;
import org.ulamdb.vg.PluginProcess;
import org.ulamdb.vg.VgFunction;

/** Derives the c-tables of queries over a database file, which no session may have open. */
public final class Lineages implements AutoCloseable {
  private static final long MEMORY = 1 << 26;

  private final Store store;
  private final StoreConnection connection;
  private final long seed;

  public Lineages(Path file, long seed) {
    this.seed = seed;
    store = Store.open(file);
    connection = store.connect();
  }

  private static final class NoPlugins implements PluginLoader {
    @Override
    public VgFunction function(Definition definition) {
      throw new AssertionError("No plug-in is defined.");
    }

    @Override
    public PluginProcess process(Definition definition) {
      throw new AssertionError("No plug-in is defined.");
    }
  }

  /** Throws {@link NoLineage} if the query has none. */
  public List<Row> of(String query, boolean compact) {
    Catalog catalog = new Catalog(connection);
    QueryCompiler compiler =
        new QueryCompiler(
            catalog,
            new Tables(connection),
            new DataFiles(connection, warning -> {}, () -> {}, () -> {}),
            new FunctionNames(catalog, new NoPlugins(), EstimationMethods.SYNTAX),
            1);
    QueryStatementContext parsed =
        (QueryStatementContext) StatementText.split(query).get(0).parse();
    RelNode plan = Planner.bundlePlan(compiler.query(parsed.query()), List.of());
    Executor.Options options =
        new Executor.Options(
            seed,
            0.95,
            1,
            ImmutableClassToInstanceMap.of(),
            1,
            MEMORY,
            () -> {},
            warning -> {},
            table -> {});
    Run run = new Run(connection, options, new Executor(connection, options)::toSql);
    List<Row> rows = new ArrayList<>();
    (compact ? run.compactLineage(plan, run.storeQueries()) : run.lineage(plan)).forEach(rows::add);
    return rows;
  }

  @Override
  public void close() {
    connection.close();
    store.close();
  }
}
