package org.ulamdb.session;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.calcite.rel.RelNode;
import org.ulamdb.catalog.Catalog;
import org.ulamdb.catalog.CatalogName;
import org.ulamdb.catalog.DatabaseFormat;
import org.ulamdb.catalog.Definition;
import org.ulamdb.cluster.PlanRecipe;
import org.ulamdb.cluster.TaskSlot;
import org.ulamdb.files.DataFiles;
import org.ulamdb.grammar.StatementText;
import org.ulamdb.grammar.UlamParser.QueryStatementContext;
import org.ulamdb.method.worlds.WorldsMethod;
import org.ulamdb.plan.Planner;
import org.ulamdb.sql.build.FunctionResolver;
import org.ulamdb.sql.build.QueryCompiler;
import org.ulamdb.sql.syntax.ParameterValue;
import org.ulamdb.store.StoreConnection;
import org.ulamdb.store.StoredTables;

/**
 * What a cluster's task needs to plan a query again: its text, with all that its names stand for.
 *
 * @param drawn whether the plan is the one for a {@link PlotMode}
 * @param jars those of the plug-ins that the driver has loaded, and so was allowed to
 * @param parameters the values that the session has set
 */
record QueryRecipe(
    String text,
    boolean drawn,
    List<Definition> definitions,
    QueryCompiler.Sources sources,
    Map<Definition, byte[]> jars,
    Map<CatalogName, ParameterValue> parameters,
    int iterations)
    implements PlanRecipe {

  static QueryRecipe of(String text, boolean drawn, QueryCompiler compiler, StatementScope work) {
    List<Definition> definitions =
        Stream.of(Definition.Namespace.values())
            .flatMap(namespace -> work.catalog.all(namespace).stream())
            .toList();
    return new QueryRecipe(
        text,
        drawn,
        definitions,
        compiler.sources(),
        work.plugins.jarsOf(definitions),
        work.parameters.values(),
        work.settings.iterations());
  }

  @Override
  public RelNode plan(StoreConnection store, TaskSlot slot) {
    DatabaseFormat.prepare(store);
    Catalog catalog = new Catalog(store);
    definitions.forEach(catalog::put);
    Map<Definition, Path> copies = new HashMap<>();
    jars.forEach((definition, bytes) -> copies.put(definition, copy(bytes, slot)));
    try (DataFiles files = new DataFiles(store, warning -> {}, () -> {})) {
      FunctionResolver functions =
          new FunctionResolver(catalog, LoadedPlugins.from(copies), EstimationMethods.SYNTAX);
      QueryCompiler compiler =
          new QueryCompiler(catalog, new StoredTables(store), files, functions, iterations);
      compiler.assume(sources);
      compiler.parameters().setSession(parameters);
      QueryStatementContext statement =
          (QueryStatementContext) StatementText.split(text).get(0).parse();
      RelNode result = WorldsMethod.orFrequencyTable(compiler.query(statement.query()), iterations);
      return Planner.plan(drawn ? WorldsMethod.forDrawing(result, false).orElseThrow() : result);
    }
  }

  private static Path copy(byte[] jar, TaskSlot slot) {
    try {
      Path file = Files.createTempFile("ulam-plug-in-", ".jar");
      file.toFile().deleteOnExit();
      slot.onClear(() -> file.toFile().delete());
      return Files.write(file, jar);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
