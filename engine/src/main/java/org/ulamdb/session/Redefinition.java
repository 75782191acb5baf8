package org.ulamdb.session;

import com.google.common.base.Enums;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.antlr.v4.runtime.ParserRuleContext;
import org.jspecify.annotations.Nullable;
import org.ulamdb.catalog.CatalogName;
import org.ulamdb.catalog.Definition.Namespace;
import org.ulamdb.grammar.UlamParser.AlterTableContext;
import org.ulamdb.grammar.UlamParser.AlterationContext;
import org.ulamdb.grammar.UlamParser.BehaviourContext;
import org.ulamdb.grammar.UlamParser.CreateFunctionContext;
import org.ulamdb.grammar.UlamParser.CreateSampleContext;
import org.ulamdb.grammar.UlamParser.CreateVgFunctionContext;
import org.ulamdb.grammar.UlamParser.DropContext;
import org.ulamdb.grammar.UlamParser.DropSampleContext;
import org.ulamdb.grammar.UlamParser.IdentifierContext;
import org.ulamdb.grammar.UlamParser.OrReplaceContext;
import org.ulamdb.grammar.UlamParser.ParameterNameContext;
import org.ulamdb.grammar.UlamParser.RenameColumnContext;
import org.ulamdb.grammar.UlamParser.RenameTableContext;
import org.ulamdb.grammar.UlamParser.StatementContext;
import org.ulamdb.sql.DefinitionReferences;
import org.ulamdb.sql.syntax.ParseTrees;

/** A CREATE, an ALTER or a DROP, as a change to what a name means. */
record Redefinition(StatementContext statement, Verb verb) {
  enum Verb {
    CREATE,
    ALTER,
    DROP
  }

  static Optional<Redefinition> of(StatementContext statement) {
    return Enums.getIfPresent(Verb.class, statement.getStart().getText().toUpperCase(Locale.ROOT))
        .toJavaUtil()
        .map(verb -> new Redefinition(statement, verb));
  }

  ParserRuleContext identifier() {
    ParserRuleContext parameter = statement.getRuleContext(ParameterNameContext.class, 0);
    return parameter != null ? parameter : statement.getRuleContext(IdentifierContext.class, 0);
  }

  CatalogName name() {
    return new CatalogName(namespace(), ParseTrees.name(identifier()));
  }

  private Namespace namespace() {
    if (identifier() instanceof ParameterNameContext) {
      return Namespace.PARAMETERS;
    }
    if (statement instanceof CreateSampleContext || statement instanceof DropSampleContext) {
      return Namespace.SAMPLES;
    }
    boolean ofFunction =
        statement instanceof CreateFunctionContext
            || statement instanceof CreateVgFunctionContext
            || (statement instanceof DropContext drop
                && drop.TABLE() == null
                && drop.VIEW() == null);
    return ofFunction ? Namespace.FUNCTIONS : Namespace.RELATIONS;
  }

  /** The name that the object has afterwards. */
  CatalogName newName() {
    return alteration() instanceof RenameTableContext rename
        ? new CatalogName(namespace(), ParseTrees.name(rename.to))
        : name();
  }

  /** The names whose meaning may change. */
  List<CatalogName> names() {
    return List.of(
        name(), namespace() == Namespace.SAMPLES ? DefinitionReferences.ANY_SAMPLE : newName());
  }

  /** Whether it renames a relation or one of its columns. */
  boolean renames() {
    return alteration() instanceof RenameTableContext
        || alteration() instanceof RenameColumnContext;
  }

  private @Nullable AlterationContext alteration() {
    return statement instanceof AlterTableContext alter ? alter.alteration() : null;
  }

  boolean cascades() {
    BehaviourContext behaviour = statement.getRuleContext(BehaviourContext.class, 0);
    return behaviour != null && behaviour.CASCADE() != null;
  }

  /** Whether it does nothing, or fails by itself, given whether its name is taken. */
  boolean isIdle(boolean exists) {
    return verb == Verb.CREATE
        ? exists && statement.getRuleContext(OrReplaceContext.class, 0) == null
        : !exists;
  }
}
