package org.ulamdb.session;

import com.google.common.collect.Iterables;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.apache.calcite.rel.RelNode;
import org.ulamdb.catalog.Definition;
import org.ulamdb.catalog.Definition.Kind;
import org.ulamdb.catalog.Definition.Namespace;
import org.ulamdb.grammar.NearMiss;
import org.ulamdb.grammar.UlamParser.CreateAsContext;
import org.ulamdb.grammar.UlamParser.CreateFunctionContext;
import org.ulamdb.grammar.UlamParser.CreateProcessContext;
import org.ulamdb.grammar.UlamParser.CreateVgFunctionContext;
import org.ulamdb.grammar.UlamParser.DropContext;
import org.ulamdb.grammar.UlamParser.DropProcessContext;
import org.ulamdb.grammar.UlamParser.IdentifierContext;
import org.ulamdb.grammar.UlamParser.PluginProcessContext;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.rel.Estimation;
import org.ulamdb.sql.rel.Randomness;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.syntax.BoundParameter;
import org.ulamdb.sql.syntax.ParseTrees;
import org.ulamdb.sql.syntax.Positions;
import org.ulamdb.store.StoredTable;

/** Runs CREATE, DROP and RENAME for tables, views, random tables, processes and functions. */
final class DefinitionStatements {
  private final StatementScope work;

  DefinitionStatements(StatementScope work) {
    this.work = work;
  }

  /** Stores a query's rows or, for a view or a random query, its text. Returns the rows stored. */
  long createAs(CreateAsContext create) {
    String name = ParseTrees.name(create.name);
    if (!mayCreate(create.name, create.orReplace() != null, create.ifNotExists() != null)) {
      return 0;
    }
    RelNode query = work.compiler().definedBy(create, "");
    boolean random = Randomness.of(query).isRandom();
    boolean temporary = create.temporary() != null;
    if (!random && create.TABLE() != null) {
      warnOfFixedParameters(name, query);
      String rows = work.rowsToStore(query, create.query());
      makeWayForTable(name, temporary);
      return work.tables.createAs(name, temporary, Rels.fields(query), rows);
    }
    requireSameLifetime(name, temporary);
    Definition definition = define(random ? Kind.RANDOM_TABLE : Kind.VIEW, name, create, temporary);
    // The table that it replaces goes first, so that a reference to it shows as a cycle.
    work.tables.find(name).ifPresent(work.tables::drop);
    work.compiler().checkRelation(create, definition);
    if (!definition.text().equals(Positions.text(create))) {
      // Later statements see the values of the parameters as they were written into the text.
      work.compiler().relation(create.name);
    }
    return 0;
  }

  /**
   * A random table follows its parameters, so its author may think that an ordinary one does too.
   */
  private void warnOfFixedParameters(String table, RelNode query) {
    Set<Definition> read = work.parametersRead();
    if (!read.isEmpty()
        && !Iterables.any(Estimation.nodesThrough(query), Estimation.class::isInstance)) {
      work.warnings.add(
          "%s stores its rows for the present value of %s, and will not follow SET or SCENARIOS. If it should, use CREATE VIEW."
              .formatted(
                  table,
                  read.stream()
                      .map(each -> "$" + each.name())
                      .collect(Collectors.joining(" and "))));
    }
  }

  /** Whether to go on with a CREATE; it fails if the name is taken and nothing says what to do. */
  boolean mayCreate(IdentifierContext identifier, boolean replace, boolean ifNotExists) {
    Optional<String> existing = kindOfRelation(ParseTrees.name(identifier));
    if (existing.isPresent() && !replace && !ifNotExists) {
      throw taken(identifier, existing.get(), "Use CREATE OR REPLACE, or another name.");
    }
    return existing.isEmpty() || replace;
  }

  /** Removes a definition of this name. The store itself replaces a table. */
  void makeWayForTable(String name, boolean temporary) {
    work.catalog.find(Namespace.RELATIONS, name).ifPresent(work.catalog::remove);
    Optional<StoredTable> old = work.tables.find(name);
    if (old.isPresent()
        && (old.get().temporary() != temporary || !sameToTheStore(old.get().name(), name))) {
      throw UlamException.invalidStatement(
          "The table " + old.get().name() + " cannot be replaced by this one. Drop it first.");
    }
  }

  /** The store ignores the case of ASCII letters only. */
  private static boolean sameToTheStore(String left, String right) {
    return com.google.common.base.Ascii.equalsIgnoreCase(left, right);
  }

  private Optional<String> kindOfRelation(String name) {
    return work.tables
        .find(name)
        .map(table -> "table")
        .or(() -> work.catalog.find(Namespace.RELATIONS, name).map(each -> each.kind().noun()));
  }

  private static UlamException taken(IdentifierContext name, String kind, String wayForward) {
    return Positions.invalid(
        name, "There is a %s %s already. %s".formatted(kind, ParseTrees.name(name), wayForward));
  }

  /** A temporary object in place of a lasting one would lose that for good. */
  private void requireSameLifetime(String name, boolean temporary) {
    boolean differs =
        work.catalog
                .find(Namespace.RELATIONS, name)
                .filter(old -> work.catalog.isTemporary(old) != temporary)
                .isPresent()
            || (temporary && work.tables.find(name).filter(old -> !old.temporary()).isPresent());
    if (differs) {
      throw UlamException.invalidStatement(
          "Only one of the old and the new " + name + " is temporary. Drop the old one first.");
    }
  }

  private Definition define(Kind kind, String name, ParserRuleContext statement) {
    return define(kind, name, statement, false);
  }

  private Definition define(
      Kind kind, String name, ParserRuleContext statement, boolean temporary) {
    Definition definition =
        new Definition(
            kind,
            name,
            work.catalog.originFor(kind.namespace(), name),
            BoundParameter.spelledOut(statement));
    work.catalog.put(definition, temporary);
    return definition;
  }

  void createFunction(CreateFunctionContext create) {
    requireFreeFunctionName(create.name, create.orReplace() != null);
    work.compiler()
        .checkFunction(create, define(Kind.FUNCTION, ParseTrees.name(create.name), create));
  }

  void createVgFunction(CreateVgFunctionContext create) {
    requireFreeFunctionName(create.name, create.orReplace() != null);
    Definition definition = define(Kind.VGFUNCTION, ParseTrees.name(create.name), create);
    load(definition, create.className);
  }

  private void load(Definition definition, Token className) {
    try {
      work.plugins.reload(definition);
    } catch (UlamException e) {
      throw e.at(Positions.of(className));
    }
  }

  void createProcess(CreateProcessContext create) {
    String name = ParseTrees.name(create.name);
    // A process never replaces a table, whose rows would be lost.
    boolean replace = create.orReplace() != null;
    Optional<String> other = kindOfRelation(name).filter(kind -> !kind.equals(Kind.PROCESS.noun()));
    if (other.isPresent() && create.ifNotExists() == null) {
      throw taken(create.name, other.get(), "Drop it first, or choose another name.");
    }
    if (other.isPresent() || !mayCreate(create.name, replace, create.ifNotExists() != null)) {
      return;
    }
    Definition definition = define(Kind.PROCESS, name, create);
    if (create.processBody() instanceof PluginProcessContext plugin) {
      load(definition, plugin.className);
    }
    work.compiler().processes().check(create, definition);
  }

  void dropProcess(DropProcessContext drop) {
    Optional<Definition> definition = work.compiler().processes().find(ParseTrees.name(drop.name));
    if (definition.isEmpty() && drop.ifExists() == null) {
      throw work.compiler().processes().noSuchProcess(drop.name);
    }
    definition.ifPresent(work.catalog::remove);
  }

  private void requireFreeFunctionName(IdentifierContext identifier, boolean replace) {
    if (work.catalog.find(Namespace.FUNCTIONS, ParseTrees.name(identifier)).isPresent()
        && !replace) {
      throw taken(identifier, "function", "Use CREATE OR REPLACE, or another name.");
    }
    if (work.functions.isBuiltIn(ParseTrees.name(identifier))) {
      work.warnings.add(
          "The built-in function "
              + ParseTrees.name(identifier)
              + " is hidden by this one until it is dropped.");
    }
  }

  void rename(IdentifierContext from, IdentifierContext to) {
    String name = ParseTrees.name(to);
    Optional<String> existing = kindOfRelation(name);
    if (existing.isPresent() && !name.equalsIgnoreCase(ParseTrees.name(from))) {
      throw taken(to, existing.get(), "Drop it first, or choose another name.");
    }
    Optional<Definition> definition = work.catalog.find(Namespace.RELATIONS, ParseTrees.name(from));
    if (definition.isEmpty()) {
      work.tables.rename(work.table(from), name);
      return;
    }
    Definition old = definition.get();
    boolean temporary = work.catalog.isTemporary(old);
    work.catalog.remove(old);
    work.catalog.put(new Definition(old.kind(), name, old.origin(), old.text()), temporary);
  }

  void drop(DropContext drop) {
    String name = ParseTrees.name(drop.name);
    boolean isRelation = drop.TABLE() != null || drop.VIEW() != null;
    Namespace namespace = isRelation ? Namespace.RELATIONS : Namespace.FUNCTIONS;
    Optional<StoredTable> table = isRelation ? work.tables.find(name) : Optional.empty();
    Optional<Definition> definition = work.catalog.find(namespace, name);
    if (table.isPresent()) {
      if (drop.VIEW() != null) {
        throw Positions.invalid(
            drop.name, name + " is a table with rows of its own. To drop it, use DROP TABLE.");
      }
      work.tables.drop(table.get());
    } else if (definition.isPresent()) {
      if (definition.get().kind() == Kind.PROCESS) {
        throw Positions.invalid(drop.name, name + " is a process. To drop it, use DROP PROCESS.");
      }
      work.catalog.remove(definition.get());
    } else if (drop.ifExists() == null) {
      List<String> functions = work.catalog.all(namespace).stream().map(Definition::name).toList();
      throw isRelation
          ? work.compiler().noSuchTable(name, drop.name.getStart(), List.of())
          : Positions.invalid(
              drop.name,
              "This database defines no function " + name + "." + NearMiss.hint(name, functions));
    }
  }
}
