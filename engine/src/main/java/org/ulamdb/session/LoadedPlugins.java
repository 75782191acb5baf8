package org.ulamdb.session;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;
import org.ulamdb.catalog.Definition;
import org.ulamdb.files.access.FilePaths;
import org.ulamdb.grammar.UlamParser.CreateProcessContext;
import org.ulamdb.grammar.UlamParser.CreateVgFunctionContext;
import org.ulamdb.grammar.UlamParser.PluginProcessContext;
import org.ulamdb.grammar.UlamParser.StatementContext;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.build.PluginResolver;
import org.ulamdb.sql.build.QueryCompiler;
import org.ulamdb.sql.syntax.ParseTrees;
import org.ulamdb.vg.VgFunction;
import org.ulamdb.vg.plugin.PluginLoader;
import org.ulamdb.vg.plugin.PluginProcess;

/**
 * Loads the plug-in classes that CREATE VGFUNCTION and CREATE PROCESS name, as far as a session's
 * permissions allow. Each is loaded once for a database.
 */
final class LoadedPlugins implements PluginResolver {
  /** The jars that a CREATE has loaded in this process, whose user has thus vouched for them. */
  private static final Set<Path> NAMED_HERE = ConcurrentHashMap.newKeySet();

  private final Shared shared;
  private final SessionPermissions permissions;

  /** What the sessions of a database have loaded. */
  static final class Shared {
    private final Map<Definition, VgFunction> functions = new ConcurrentHashMap<>();
    private final Map<Definition, PluginProcess> processes = new ConcurrentHashMap<>();
  }

  /** Where a definition's code is. */
  private record Code(String name, String className, @Nullable Path jar) {
    Code(Definition definition, Token className, @Nullable Token jar) {
      this(
          definition.name(),
          ParseTrees.string(className),
          jar == null ? null : FilePaths.local(ParseTrees.string(jar)));
    }

    static Code of(Definition definition) {
      StatementContext text = QueryCompiler.parse(definition);
      if (text instanceof CreateVgFunctionContext create) {
        return new Code(definition, create.className, create.jar);
      }
      PluginProcessContext body =
          (PluginProcessContext) ((CreateProcessContext) text).processBody();
      return new Code(definition, body.className, body.jar);
    }

    Code in(@Nullable Path otherJar) {
      return new Code(name, className, otherJar);
    }

    VgFunction function() {
      return PluginLoader.load(name, className, jar);
    }

    PluginProcess process() {
      return PluginLoader.loadProcess(name, className, jar);
    }
  }

  LoadedPlugins(Shared shared, SessionPermissions permissions) {
    this.shared = shared;
    this.permissions = permissions;
  }

  @Override
  public VgFunction function(Definition definition) {
    Code code = allowedCode(definition);
    return shared.functions.computeIfAbsent(definition, key -> code.function());
  }

  @Override
  public PluginProcess process(Definition definition) {
    Code code = allowedCode(definition);
    return shared.processes.computeIfAbsent(definition, key -> code.process());
  }

  /** The jars of those of some definitions that have been loaded. */
  Map<Definition, byte[]> jarsOf(List<Definition> definitions) {
    Map<Definition, byte[]> jars = new HashMap<>();
    for (Definition each : definitions) {
      boolean loaded = shared.functions.containsKey(each) || shared.processes.containsKey(each);
      Path jar = loaded ? Code.of(each).jar() : null;
      try {
        if (jar != null) {
          jars.put(each, Files.readAllBytes(jar));
        }
      } catch (IOException e) {
        throw new UlamException(
            UlamException.Kind.RESOURCE, "There is no readable jar file at " + jar + ".", null, e);
      }
    }
    return jars;
  }

  /** The loader for a task, which has copies of the driver's {@link #jarsOf jars}. */
  static PluginResolver from(Map<Definition, Path> copies) {
    return new PluginResolver() {
      @Override
      public VgFunction function(Definition definition) {
        return Code.of(definition).in(copies.get(definition)).function();
      }

      @Override
      public PluginProcess process(Definition definition) {
        return Code.of(definition).in(copies.get(definition)).process();
      }
    };
  }

  /** Loads the class of a CREATE afresh, as its jar may have been rebuilt. */
  void reload(Definition definition) {
    Code code = code(definition);
    if (definition.kind() == Definition.Kind.PROCESS) {
      shared.processes.put(definition, code.process());
    } else {
      shared.functions.put(definition, code.function());
    }
    if (code.jar() != null) {
      NAMED_HERE.add(code.jar());
    }
  }

  private Code allowedCode(Definition definition) {
    Code code = code(definition);
    if (code.jar() != null && !permissions.allowsStoredJars() && !NAMED_HERE.contains(code.jar())) {
      throw UlamException.invalidStatement(
          ("The %s %s would run code from %s, which only the database names. If you trust that"
                  + " jar, use --allow-jars, the connection property allow_jars, or SET allow_jars"
                  + " = true.")
              .formatted(definition.kind().noun(), definition.name(), code.jar()));
    }
    return code;
  }

  private Code code(Definition definition) {
    permissions.requireClasses();
    return Code.of(definition);
  }
}
