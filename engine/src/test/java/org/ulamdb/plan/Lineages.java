package org.ulamdb.plan;

import com.google.common.collect.ImmutableClassToInstanceMap;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.rel.RelNode;
import org.ulamdb.catalog.Catalog;
import org.ulamdb.catalog.Definition;
import org.ulamdb.files.DataFiles;
import org.ulamdb.grammar.StatementText;
import org.ulamdb.grammar.UlamParser.QueryStatementContext;
import org.ulamdb.lineage.CTableRow;
import org.ulamdb.session.EstimationMethods;
import org.ulamdb.sql.build.FunctionResolver;
import org.ulamdb.sql.build.PluginResolver;
import org.ulamdb.sql.build.QueryCompiler;
import org.ulamdb.store.Store;
import org.ulamdb.store.StoreConnection;
import org.ulamdb.store.StoredTables;
import org.ulamdb.vg.VgFunction;
import org.ulamdb.vg.plugin.PluginProcess;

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

  private static final class NoPlugins implements PluginResolver {
    @Override
    public VgFunction function(Definition definition) {
      throw new AssertionError("No plug-in is defined.");
    }

    @Override
    public PluginProcess process(Definition definition) {
      throw new AssertionError("No plug-in is defined.");
    }
  }

  /** Throws {@link NoLineageException} if the query has none. */
  public List<CTableRow> of(String query, boolean compact) {
    Catalog catalog = new Catalog(connection);
    QueryCompiler compiler =
        new QueryCompiler(
            catalog,
            new StoredTables(connection),
            new DataFiles(connection, warning -> {}, () -> {}),
            new FunctionResolver(catalog, new NoPlugins(), EstimationMethods.SYNTAX),
            1);
    QueryStatementContext parsed =
        (QueryStatementContext) StatementText.split(query).get(0).parse();
    RelNode plan = Planner.bundlePlan(compiler.query(parsed.query()), List.of());
    PlanExecutor.Options options =
        new PlanExecutor.Options(
            seed, 0.95, 1, ImmutableClassToInstanceMap.of(), 1, MEMORY, warning -> {}, table -> {});
    StatementRun run =
        new StatementRun(connection, options, new PlanExecutor(connection, options)::toSql);
    List<CTableRow> rows = new ArrayList<>();
    (compact ? run.compactLineage(plan, run.storeQueries()) : run.lineage(plan)).forEach(rows::add);
    return rows;
  }

  @Override
  public void close() {
    connection.close();
    store.close();
  }
}
