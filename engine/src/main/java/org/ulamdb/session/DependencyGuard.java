package org.ulamdb.session;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.ulamdb.bundle.CancellationPoint;
import org.ulamdb.catalog.CatalogName;
import org.ulamdb.catalog.Definition;
import org.ulamdb.catalog.Definition.Kind;
import org.ulamdb.catalog.Definition.Namespace;
import org.ulamdb.grammar.UlamParser.CreateAsContext;
import org.ulamdb.grammar.UlamParser.CreateFunctionContext;
import org.ulamdb.grammar.UlamParser.CreateProcessContext;
import org.ulamdb.grammar.UlamParser.CreateSampleContext;
import org.ulamdb.grammar.UlamParser.StatementContext;
import org.ulamdb.method.sample.SampleDefinitions;
import org.ulamdb.session.Redefinition.Verb;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.DefinitionReferences;
import org.ulamdb.sql.DependencyGraph;
import org.ulamdb.sql.build.QueryCompiler;
import org.ulamdb.sql.syntax.ParseTrees;
import org.ulamdb.sql.syntax.Positions;
import org.ulamdb.store.ConflictSet;
import org.ulamdb.store.StoredTable;

/**
 * Dependency checking, as in RESTRICT and CASCADE: keeps a CREATE, an ALTER or a DROP from breaking
 * the definitions that use its object. The change is made first and judged afterwards, since a
 * refusal rolls it back.
 *
 * <p>A dependant is broken if a name that it uses has gone, or if it compiled before and no longer
 * does. One that was failing already, as when its file has gone, stands in the way of no repair.
 */
final class DependencyGuard {
  private static final int MAX_NAMED = 10;

  private final StatementScope work;

  DependencyGuard(StatementScope work) {
    this.work = work;
  }

  /** Runs a statement, and refuses it or cascades if it breaks a definition. */
  StatementResult guard(Redefinition change, Supplier<StatementResult> statement) {
    if (change.isIdle(exists(change.name()))) {
      return statement.get();
    }
    List<Definition> dependants = new DependencyGraph(work.catalog).dependants(change.names());
    // All the dependants of a dropped name break, so there is no need to compile them.
    boolean compiles = change.verb() != Verb.DROP || change.name().namespace() == Namespace.SAMPLES;
    Set<Definition> failing = compiles ? failures(dependants).keySet() : Set.of();
    boolean wasTemporary = isTemporary(change.name());

    StatementResult result = statement.get();

    DependencyGraph graph = new DependencyGraph(work.catalog);
    if (graph.usesItself(change.newName())) {
      throw Positions.invalid(
          change.identifier(),
          change.newName() + " would be defined by itself. Give the new one another name.");
    }
    requireNoTemporaryUse(change);
    if (!(change.verb() == Verb.CREATE ? isTemporary(change.name()) : wasTemporary)) {
      noteForOtherTransactions(change, dependants, graph);
    }
    Map<Definition, String> broken = broken(change, dependants, failing, graph);
    if (!broken.isEmpty()) {
      settle(change, broken, graph);
    }
    return result;
  }

  /** The dependants that a change has broken, each with the reason. */
  private Map<Definition, String> broken(
      Redefinition change,
      List<Definition> dependants,
      Set<Definition> failedBefore,
      DependencyGraph graph) {
    List<Definition> open = new ArrayList<>(dependants);
    // SampleUpkeep rewrites the samples of a relation for its new names.
    open.removeIf(
        each ->
            change.renames()
                && each.kind() == Kind.SAMPLE
                && DefinitionReferences.of(each).contains(change.name()));
    Map<Definition, String> broken = new LinkedHashMap<>();
    if (!open.isEmpty() && !exists(change.name())) {
      Set<Definition> orphans = Set.copyOf(graph.dependants(List.of(change.name())));
      open.stream()
          .filter(orphans::contains)
          .forEach(each -> broken.put(each, "The name " + change.name() + " would be gone."));
      open.removeAll(orphans);
    }
    failures(open)
        .forEach(
            (definition, reason) -> {
              if (!failedBefore.contains(definition)) {
                broken.put(definition, reason);
              } else if (!work.transaction.unsettled.contains(identity(definition))) {
                work.warnings.add(
                    "This change could not be checked against %s, which failed before it too. %s"
                        .formatted(describe(List.of(definition)), reason));
              }
            });
    return broken;
  }

  private void settle(Redefinition change, Map<Definition, String> broken, DependencyGraph graph) {
    if (change.cascades()) {
      Set<Definition> all = new LinkedHashSet<>(broken.keySet());
      all.addAll(graph.dependants(all.stream().map(CatalogName::of).toList()));
      all.forEach(this::drop);
      work.warnings.add("CASCADE dropped " + describe(List.copyOf(all)) + ".");
      return;
    }
    String name = ParseTrees.name(change.identifier());
    String those = describe(List.copyOf(broken.keySet()));
    if (change.verb() == Verb.DROP) {
      throw Positions.invalid(
          change.identifier(),
          "%s is used by %s. Add CASCADE to drop what uses it, or use CREATE OR REPLACE to change it."
              .formatted(name, those));
    }
    // A sample has rows, which must follow at once.
    boolean canWait = broken.keySet().stream().noneMatch(each -> each.kind() == Kind.SAMPLE);
    if (canWait && work.transaction.isActive()) {
      broken.keySet().forEach(each -> work.transaction.unsettled.add(identity(each)));
      work.warnings.add("Replace or drop " + those + " before COMMIT, or it will be refused.");
      return;
    }
    throw Positions.invalid(
        change.identifier(),
        "This change to %s would break %s. %s %s%s."
            .formatted(
                name,
                those,
                broken.values().iterator().next(),
                change.verb() == Verb.ALTER
                    ? "Add CASCADE to drop what it breaks"
                    : "Drop what it breaks first",
                canWait ? ", or make all the changes between BEGIN and COMMIT" : ""));
  }

  /** Refuses a commit if a definition that the transaction has broken is broken still. */
  void requireSettled() {
    Map<Definition, String> broken =
        failures(
            new DependencyGraph(work.catalog)
                .definitions().stream()
                    .filter(each -> work.transaction.unsettled.contains(identity(each)))
                    .toList());
    if (!broken.isEmpty()) {
      throw UlamException.invalidStatement(
          "The transaction would leave %s broken, so its changes are gone. %s End it with ROLLBACK."
              .formatted(
                  describe(List.copyOf(broken.keySet())), broken.values().iterator().next()));
    }
  }

  /** What a definition is known by, even if it is renamed. */
  private static CatalogName identity(Definition definition) {
    return new CatalogName(definition.kind().namespace(), definition.origin());
  }

  /** The checks hold only if no other transaction changes what they have looked at. */
  private void noteForOtherTransactions(
      Redefinition change, List<Definition> dependants, DependencyGraph graph) {
    List<CatalogName> checked = new ArrayList<>(List.of(change.name(), change.newName()));
    dependants.forEach(each -> checked.add(CatalogName.of(each)));
    ConflictSet footprint = work.store.footprint();
    change.names().forEach(name -> footprint.changed(meaningOf(name)));
    graph.withAllUsed(checked).forEach(name -> footprint.reliedOn(meaningOf(name)));
  }

  /** A table's own name stands for its rows, which a definition does not rely on. */
  private static String meaningOf(CatalogName name) {
    return "the definition of " + name;
  }

  private void drop(Definition definition) {
    work.store.footprint().changed(meaningOf(CatalogName.of(definition)));
    if (definition.kind() == Kind.SAMPLE) {
      new SampleStatements(work).drop(SampleDefinitions.of(SampleDefinitions.parse(definition)));
    } else {
      work.catalog.remove(definition);
    }
  }

  private boolean exists(CatalogName name) {
    return work.catalog.find(name.namespace(), name.text()).isPresent() || table(name).isPresent();
  }

  private boolean isTemporary(CatalogName name) {
    return table(name).filter(StoredTable::temporary).isPresent() || isTemporaryDefinition(name);
  }

  private boolean isTemporaryDefinition(CatalogName name) {
    return work.catalog
        .find(name.namespace(), name.text())
        .filter(work.catalog::isTemporary)
        .isPresent();
  }

  /** It would be broken as soon as the connection ends. */
  private void requireNoTemporaryUse(Redefinition change) {
    CatalogName name = change.newName();
    work.catalog
        .find(name.namespace(), name.text())
        .filter(made -> !work.catalog.isTemporary(made))
        .flatMap(
            made ->
                DefinitionReferences.of(made).stream()
                    .filter(this::isTemporaryDefinition)
                    .findFirst())
        .ifPresent(
            used -> {
              throw Positions.invalid(
                  change.identifier(),
                  name
                      + " would outlast "
                      + used
                      + ", which is temporary. Make both temporary, or neither.");
            });
  }

  private Optional<StoredTable> table(CatalogName name) {
    return name.namespace() == Namespace.RELATIONS
        ? work.tables.find(name.text())
        : Optional.empty();
  }

  /** Those of some definitions that do not compile now, each with its error. */
  private Map<Definition, String> failures(List<Definition> definitions) {
    Map<Definition, String> failures = new LinkedHashMap<>();
    int warnings = work.warnings.size();
    work.forgetPlans();
    for (Definition definition : definitions) {
      CancellationPoint.poll();
      try {
        compile(definition);
      } catch (UlamException failure) {
        CancellationPoint.poll();
        requireLiveTransaction(definition, failure);
        failures.put(definition, failure.getMessage());
      }
    }
    work.forgetPlans();
    // What there is to say about a dependant's files is said when it is used.
    work.warnings.subList(warnings, work.warnings.size()).clear();
    return failures;
  }

  /** An error in the store, as over a damaged file, can end its transaction. */
  private void requireLiveTransaction(Definition definition, UlamException failure) {
    try {
      work.store.checkTransaction();
    } catch (UlamException ended) {
      failure.addSuppressed(ended);
      throw new UlamException(
          failure.kind(),
          "This change cannot be checked against %s. Mend or drop that first. %s"
              .formatted(describe(List.of(definition)), failure.getMessage()),
          null,
          failure);
    }
  }

  private void compile(Definition definition) {
    QueryCompiler compiler = work.compiler();
    StatementContext text = QueryCompiler.parse(definition);
    if (text instanceof CreateAsContext create) {
      compiler.definedBy(create, definition.origin());
    } else if (text instanceof CreateFunctionContext create) {
      compiler.checkFunction(create, definition);
    } else if (text instanceof CreateProcessContext create) {
      compiler.processes().check(create, definition);
    } else if (text instanceof CreateSampleContext create) {
      SampleDefinitions.relation(create, compiler);
    }
  }

  /** As in "the view a, the process b and the sample c". */
  private static String describe(List<Definition> definitions) {
    List<String> parts = new ArrayList<>();
    definitions.stream()
        .limit(MAX_NAMED)
        .forEach(each -> parts.add("the " + each.kind().noun() + " " + each.name()));
    if (definitions.size() > MAX_NAMED) {
      parts.add((definitions.size() - MAX_NAMED) + " more");
    }
    String last = parts.remove(parts.size() - 1);
    return parts.isEmpty() ? last : String.join(", ", parts) + " and " + last;
  }
}
