package org.ulamdb.session;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;
import org.ulamdb.catalog.Definition;
import org.ulamdb.grammar.UlamParser.CreateProcessContext;
import org.ulamdb.grammar.UlamParser.CreateVgFunctionContext;
import org.ulamdb.grammar.UlamParser.PluginProcessContext;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.PluginLoader;
import org.ulamdb.sql.QueryCompiler;
import org.ulamdb.sql.Words;
import org.ulamdb.vg.PluginProcess;
import org.ulamdb.vg.Plugins;
import org.ulamdb.vg.VgFunction;

/** The classes of CREATE VGFUNCTION and CREATE PROCESS, each loaded once for a database. */
final class LoadedPlugins implements PluginLoader {
  private final Map<Definition, VgFunction> functions = new ConcurrentHashMap<>();
  private final Map<Definition, PluginProcess> processes = new ConcurrentHashMap<>();

  @Override
  public VgFunction function(Definition definition) {
    return functions.computeIfAbsent(definition, LoadedPlugins::loadFunction);
  }

  @Override
  public PluginProcess process(Definition definition) {
    return processes.computeIfAbsent(definition, LoadedPlugins::loadProcess);
  }

  /** Loads it afresh, as its jar may have been rebuilt. */
  void reload(Definition definition) {
    if (definition.kind() == Definition.Kind.PROCESS) {
      processes.put(definition, loadProcess(definition));
    } else {
      functions.put(definition, loadFunction(definition));
    }
  }

  private static VgFunction loadFunction(Definition definition) {
    CreateVgFunctionContext create = (CreateVgFunctionContext) QueryCompiler.parse(definition);
    return Plugins.load(definition.name(), Words.string(create.className), path(create.jar));
  }

  private static PluginProcess loadProcess(Definition definition) {
    CreateProcessContext create = (CreateProcessContext) QueryCompiler.parse(definition);
    PluginProcessContext body = (PluginProcessContext) create.processBody();
    return Plugins.loadProcess(definition.name(), Words.string(body.className), path(body.jar));
  }

  private static @Nullable Path path(@Nullable Token jar) {
    try {
      return jar == null ? null : Path.of(Words.string(jar));
    } catch (InvalidPathException e) {
      throw UlamException.invalidStatement(e.getInput() + " is not the name of a file.");
    }
  }
}
