package org.ulamdb.session;

import java.math.BigDecimal;
import java.util.stream.Collectors;
import org.ulamdb.catalog.Definition;
import org.ulamdb.grammar.UlamBaseVisitor;
import org.ulamdb.grammar.UlamParser.AlterTableContext;
import org.ulamdb.grammar.UlamParser.CopyFromContext;
import org.ulamdb.grammar.UlamParser.CopyToContext;
import org.ulamdb.grammar.UlamParser.CreateAsContext;
import org.ulamdb.grammar.UlamParser.CreateFunctionContext;
import org.ulamdb.grammar.UlamParser.CreateParameterContext;
import org.ulamdb.grammar.UlamParser.CreateProcessContext;
import org.ulamdb.grammar.UlamParser.CreateSampleContext;
import org.ulamdb.grammar.UlamParser.CreateTableContext;
import org.ulamdb.grammar.UlamParser.CreateVgFunctionContext;
import org.ulamdb.grammar.UlamParser.DeleteContext;
import org.ulamdb.grammar.UlamParser.DescribeContext;
import org.ulamdb.grammar.UlamParser.DropContext;
import org.ulamdb.grammar.UlamParser.DropParameterContext;
import org.ulamdb.grammar.UlamParser.DropProcessContext;
import org.ulamdb.grammar.UlamParser.DropSampleContext;
import org.ulamdb.grammar.UlamParser.ExplainContext;
import org.ulamdb.grammar.UlamParser.IdentifierContext;
import org.ulamdb.grammar.UlamParser.InsertContext;
import org.ulamdb.grammar.UlamParser.QueryStatementContext;
import org.ulamdb.grammar.UlamParser.RenameTableContext;
import org.ulamdb.grammar.UlamParser.ResetContext;
import org.ulamdb.grammar.UlamParser.ResetParameterContext;
import org.ulamdb.grammar.UlamParser.SetContext;
import org.ulamdb.grammar.UlamParser.SetParameterContext;
import org.ulamdb.grammar.UlamParser.ShowContext;
import org.ulamdb.grammar.UlamParser.ShowCreateContext;
import org.ulamdb.grammar.UlamParser.ShowParametersContext;
import org.ulamdb.grammar.UlamParser.ShowSamplesContext;
import org.ulamdb.grammar.UlamParser.StatementContext;
import org.ulamdb.grammar.UlamParser.TruncateContext;
import org.ulamdb.grammar.UlamParser.UpdateContext;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.syntax.ParseTrees;
import org.ulamdb.sql.syntax.Positions;

/** Sends each kind of statement to the class that runs it. */
final class StatementDispatcher extends UlamBaseVisitor<StatementResult> {
  private static final int WARNINGS_IN_ERROR = 3;

  private final StatementScope work;

  StatementDispatcher(StatementScope work) {
    this.work = work;
  }

  StatementResult run(StatementContext statement) {
    try {
      return runGuarded(statement);
    } catch (UlamException error) {
      throw withWarnings(error);
    }
  }

  /** A failed statement's warnings are lost, but one about a file may tell why a column is text. */
  private UlamException withWarnings(UlamException error) {
    if (error.kind() != UlamException.Kind.INVALID_STATEMENT
        || !error.getMessage().contains("VARCHAR")
        || work.warnings.isEmpty()) {
      return error;
    }
    String notes =
        work.warnings.stream().distinct().limit(WARNINGS_IN_ERROR).collect(Collectors.joining(" "));
    return new UlamException(
        error.kind(), error.getMessage() + " " + notes, error.position(), error);
  }

  private StatementResult runGuarded(StatementContext statement) {
    StatementResult result =
        Redefinition.of(statement)
            .map(change -> new DependencyGuard(work).guard(change, () -> visit(statement)))
            .orElseGet(() -> visit(statement));
    new SampleMaintenance(work).after(statement);
    if (!work.parametersRead().isEmpty()) {
      work.parameters.unclaimed(work.compiler().parameters()).ifPresent(work.warnings::add);
    }
    return StatementResults.withWarnings(result, work.warnings);
  }

  private void requireNoParameter(IdentifierContext setting) {
    String name = ParseTrees.name(setting);
    if (work.settings.all().stream().noneMatch(each -> each.name().equalsIgnoreCase(name))
        && work.catalog.find(Definition.Namespace.PARAMETERS, name).isPresent()) {
      throw Positions.invalid(
          setting,
          "%s is a parameter, not a setting. Write $%s.".formatted(name, setting.getText()));
    }
  }

  private static StatementResult done(Runnable action) {
    action.run();
    return StatementResults.count(0);
  }

  @Override
  public StatementResult visitQueryStatement(QueryStatementContext statement) {
    return new QueryStatements(work).select(statement.query());
  }

  @Override
  public StatementResult visitExplain(ExplainContext statement) {
    return new QueryStatements(work).explain(statement);
  }

  @Override
  public StatementResult visitDescribe(DescribeContext statement) {
    return new ShowStatements(work).describe(statement);
  }

  @Override
  public StatementResult visitShow(ShowContext statement) {
    return new ShowStatements(work).show(statement);
  }

  @Override
  public StatementResult visitShowCreate(ShowCreateContext statement) {
    return new ShowStatements(work).showCreate(statement.name);
  }

  @Override
  public StatementResult visitCreateTable(CreateTableContext statement) {
    return done(() -> new TableStatements(work).create(statement));
  }

  @Override
  public StatementResult visitAlterTable(AlterTableContext statement) {
    return statement.alteration() instanceof RenameTableContext rename
        ? done(() -> new DefinitionStatements(work).rename(statement.name, rename.to))
        : done(() -> new TableStatements(work).alter(statement));
  }

  @Override
  public StatementResult visitCreateAs(CreateAsContext statement) {
    return StatementResults.count(new DefinitionStatements(work).createAs(statement));
  }

  @Override
  public StatementResult visitCreateFunction(CreateFunctionContext statement) {
    return done(() -> new DefinitionStatements(work).createFunction(statement));
  }

  @Override
  public StatementResult visitCreateVgFunction(CreateVgFunctionContext statement) {
    return done(() -> new DefinitionStatements(work).createVgFunction(statement));
  }

  @Override
  public StatementResult visitCreateProcess(CreateProcessContext statement) {
    return done(() -> new DefinitionStatements(work).createProcess(statement));
  }

  @Override
  public StatementResult visitDropProcess(DropProcessContext statement) {
    return done(() -> new DefinitionStatements(work).dropProcess(statement));
  }

  @Override
  public StatementResult visitDrop(DropContext statement) {
    return done(() -> new DefinitionStatements(work).drop(statement));
  }

  @Override
  public StatementResult visitCreateSample(CreateSampleContext statement) {
    return done(() -> new SampleStatements(work).create(statement));
  }

  @Override
  public StatementResult visitDropSample(DropSampleContext statement) {
    return done(() -> new SampleStatements(work).drop(statement));
  }

  @Override
  public StatementResult visitShowSamples(ShowSamplesContext statement) {
    SampleStatements samples = new SampleStatements(work);
    return statement.name == null ? samples.show() : samples.showCreate(statement.name);
  }

  @Override
  public StatementResult visitCreateParameter(CreateParameterContext statement) {
    return done(() -> new ParameterStatements(work).create(statement));
  }

  @Override
  public StatementResult visitDropParameter(DropParameterContext statement) {
    return done(() -> new ParameterStatements(work).drop(statement));
  }

  @Override
  public StatementResult visitSetParameter(SetParameterContext statement) {
    return done(() -> new ParameterStatements(work).set(statement));
  }

  @Override
  public StatementResult visitResetParameter(ResetParameterContext statement) {
    return done(() -> new ParameterStatements(work).reset(statement));
  }

  @Override
  public StatementResult visitShowParameters(ShowParametersContext statement) {
    return new ParameterStatements(work).show(statement);
  }

  @Override
  public StatementResult visitInsert(InsertContext statement) {
    return StatementResults.count(new DmlStatements(work).insert(statement));
  }

  @Override
  public StatementResult visitUpdate(UpdateContext statement) {
    return new DmlStatements(work).plan(statement).run().apply(work);
  }

  @Override
  public StatementResult visitDelete(DeleteContext statement) {
    return new DmlStatements(work).plan(statement).run().apply(work);
  }

  @Override
  public StatementResult visitTruncate(TruncateContext statement) {
    return StatementResults.count(new DmlStatements(work).truncate(statement));
  }

  @Override
  public StatementResult visitCopyFrom(CopyFromContext statement) {
    return StatementResults.count(new CopyStatements(work).from(statement));
  }

  @Override
  public StatementResult visitCopyTo(CopyToContext statement) {
    return StatementResults.count(new CopyStatements(work).to(statement));
  }

  @Override
  public StatementResult visitSet(SetContext statement) {
    requireNoParameter(statement.name);
    Object value = ParseTrees.value(statement.optionValue());
    String text = value instanceof BigDecimal number ? number.toPlainString() : value.toString();
    return Positions.at(
        statement.name.getStart(),
        () -> done(() -> work.settings.set(ParseTrees.name(statement.name), text)));
  }

  @Override
  public StatementResult visitReset(ResetContext statement) {
    requireNoParameter(statement.name);
    return Positions.at(
        statement.name.getStart(),
        () -> done(() -> work.settings.reset(ParseTrees.name(statement.name))));
  }
}
