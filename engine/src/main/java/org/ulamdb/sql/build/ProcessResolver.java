package org.ulamdb.sql.build;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.antlr.v4.runtime.Token;
import org.apache.calcite.rel.RelNode;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.DataType;
import org.ulamdb.catalog.Catalog;
import org.ulamdb.catalog.Definition;
import org.ulamdb.catalog.Definition.Namespace;
import org.ulamdb.grammar.NearMiss;
import org.ulamdb.grammar.UlamParser.CreateProcessContext;
import org.ulamdb.grammar.UlamParser.IdentifierContext;
import org.ulamdb.grammar.UlamParser.WrittenProcessContext;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.rel.PathRow;
import org.ulamdb.sql.rel.ProcessPlan;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.syntax.ParseTrees;
import org.ulamdb.sql.syntax.Positions;
import org.ulamdb.vg.plugin.PluginProcess;

/** Finds the stored processes. They share the names of tables. */
public final class ProcessResolver {
  /** The number of the step, as a column. */
  public static final ColumnSchema STEP = new ColumnSchema("step", DataType.BIGINT);

  private final QueryCompiler compiler;
  private final Catalog catalog;
  private final PluginResolver plugins;

  ProcessResolver(QueryCompiler compiler, Catalog catalog, PluginResolver plugins) {
    this.compiler = compiler;
    this.catalog = catalog;
    this.plugins = plugins;
  }

  public Optional<Definition> find(String name) {
    return find(catalog, name);
  }

  static Optional<Definition> find(Catalog catalog, String name) {
    return catalog.find(Namespace.RELATIONS, name).filter(ProcessResolver::isProcess);
  }

  private static boolean isProcess(Definition definition) {
    return definition.kind() == Definition.Kind.PROCESS;
  }

  public UlamException noSuchProcess(IdentifierContext identifier) {
    String name = ParseTrees.name(identifier);
    String hint =
        NearMiss.hint(
            name,
            catalog.all(Namespace.RELATIONS).stream()
                .filter(ProcessResolver::isProcess)
                .map(Definition::name)
                .toList());
    return Positions.invalid(
        identifier,
        "There is no process %s.%s"
            .formatted(name, hint.isEmpty() ? " Define one with CREATE PROCESS." : hint));
  }

  /** The error for a process that is used as a table or a function. */
  static UlamException misused(Token where, String name) {
    return Positions.invalid(
        where,
        "%1$s is a process. For its paths, write WITH p AS %1$s(...) STEPS n SELECT ... FROM p."
            .formatted(name));
  }

  public ProcessFunction function(IdentifierContext name) {
    Definition definition = find(ParseTrees.name(name)).orElseThrow(() -> noSuchProcess(name));
    Token where = name.getStart();
    return Positions.at(
        where,
        () ->
            function(
                (CreateProcessContext) QueryCompiler.parse(definition),
                definition,
                work -> compiler.expand(definition, where, work)));
  }

  private ProcessFunction function(
      CreateProcessContext create,
      Definition definition,
      Function<Supplier<ProcessPlan>, ProcessPlan> guard) {
    if (create.processBody() instanceof WrittenProcessContext body) {
      ProcessCompiler written = new ProcessCompiler(compiler, create, body, definition, guard);
      return new ProcessFunction(definition.name(), written.parameters(), written::plan);
    }
    if (!create.processParameter().isEmpty()) {
      throw Positions.invalid(
          create.processParameter(0),
          "Only a process with START and STEP lists its parameters. Leave them out.");
    }
    if (create.keys != null) {
      throw Positions.invalid(
          create.keys, "Only a process with START and STEP can have a KEY. Leave it out.");
    }
    MethodSyntax methods = compiler.functions().methods();
    if (methods.buildsProcess(create.processBody())) {
      BuildContext context =
          new CompilationUnit(compiler, create.processBody(), definition.origin()).context();
      ProcessPlan.Supplied plan =
          (ProcessPlan.Supplied)
              guard.apply(
                  () -> methods.buildProcess(definition.name(), context, create.processBody()));
      return new ProcessFunction(definition.name(), plan);
    }
    PluginProcess plugin = plugins.process(definition);
    return new ProcessFunction(
        definition.name(), plugin.parameters(), types -> new ProcessPlan.Ready(plugin));
  }

  /** Checks a process that was just stored, as far as that can be done without its arguments. */
  public void check(CreateProcessContext create, Definition definition) {
    function(create, definition, work -> compiler.within(definition, create.getStart(), work))
        .withoutCall();
  }

  /** A plan with the columns of a process's paths, for DESCRIBE. It cannot be run. */
  public RelNode describe(IdentifierContext name) {
    ProcessPlan plan =
        function(name)
            .withoutCall()
            .orElseThrow(
                () ->
                    Positions.invalid(
                        name,
                        "The columns of this process depend on its arguments. Declare the types of"
                            + " its parameters, or describe a query that calls it."));
    return Rels.rename(
        new PathRow(compiler.cluster(), plan.columns()),
        Rels.concat(
            List.of(STEP.name()), plan.columns().stream().map(ColumnSchema::name).toList()));
  }
}
