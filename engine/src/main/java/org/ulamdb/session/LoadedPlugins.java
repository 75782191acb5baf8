package org.ulamdb.session;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.ulamdb.catalog.Definition;
import org.ulamdb.grammar.UlamParser.CreateVgFunctionContext;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.QueryCompiler;
import org.ulamdb.sql.Words;
import org.ulamdb.vg.Plugins;
import org.ulamdb.vg.VgFunction;

/** The VG functions of CREATE VGFUNCTION, each loaded once for a database. */
final class LoadedPlugins {
  private final Map<Definition, VgFunction> loaded = new ConcurrentHashMap<>();

  VgFunction get(Definition definition) {
    return loaded.computeIfAbsent(definition, LoadedPlugins::load);
  }

  /** Loads it afresh, as its jar may have been rebuilt. */
  void reload(Definition definition) {
    loaded.put(definition, load(definition));
  }

  private static VgFunction load(Definition definition) {
    CreateVgFunctionContext create = (CreateVgFunctionContext) QueryCompiler.parse(definition);
    try {
      Path jar = create.jar == null ? null : Path.of(Words.string(create.jar));
      return Plugins.load(definition.name(), Words.string(create.className), jar);
    } catch (InvalidPathException e) {
      throw UlamException.invalidStatement(e.getInput() + " is not the name of a file.");
    }
  }
}
