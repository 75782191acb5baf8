package org.ulamdb.session;

import java.math.BigDecimal;
import java.util.stream.Collectors;
import org.ulamdb.grammar.UlamBaseVisitor;
import org.ulamdb.grammar.UlamParser.AlterTableContext;
import org.ulamdb.grammar.UlamParser.CopyFromContext;
import org.ulamdb.grammar.UlamParser.CopyToContext;
import org.ulamdb.grammar.UlamParser.CreateAsContext;
import org.ulamdb.grammar.UlamParser.CreateFunctionContext;
import org.ulamdb.grammar.UlamParser.CreateProcessContext;
import org.ulamdb.grammar.UlamParser.CreateSampleContext;
import org.ulamdb.grammar.UlamParser.CreateTableContext;
import org.ulamdb.grammar.UlamParser.CreateVgFunctionContext;
import org.ulamdb.grammar.UlamParser.DeleteContext;
import org.ulamdb.grammar.UlamParser.DescribeContext;
import org.ulamdb.grammar.UlamParser.DropContext;
import org.ulamdb.grammar.UlamParser.DropProcessContext;
import org.ulamdb.grammar.UlamParser.DropSampleContext;
import org.ulamdb.grammar.UlamParser.ExplainContext;
import org.ulamdb.grammar.UlamParser.InsertContext;
import org.ulamdb.grammar.UlamParser.QueryStatementContext;
import org.ulamdb.grammar.UlamParser.RenameTableContext;
import org.ulamdb.grammar.UlamParser.ResetContext;
import org.ulamdb.grammar.UlamParser.SetContext;
import org.ulamdb.grammar.UlamParser.ShowContext;
import org.ulamdb.grammar.UlamParser.ShowCreateContext;
import org.ulamdb.grammar.UlamParser.ShowSamplesContext;
import org.ulamdb.grammar.UlamParser.StatementContext;
import org.ulamdb.grammar.UlamParser.UpdateContext;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.Positions;
import org.ulamdb.sql.Words;

/** Sends each kind of statement to the class that runs it. */
final class Dispatcher extends UlamBaseVisitor<Result> {
  private static final int WARNINGS_IN_ERROR = 3;

  private final Work work;

  Dispatcher(Work work) {
    this.work = work;
  }

  Result run(StatementContext statement) {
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

  private Result runGuarded(StatementContext statement) {
    Result result =
        Redefinition.of(statement)
            .map(change -> new Dependants(work).guard(change, () -> visit(statement)))
            .orElseGet(() -> visit(statement));
    new SampleUpkeep(work).after(statement);
    return Results.withWarnings(result, work.warnings);
  }

  private static Result done(Runnable action) {
    action.run();
    return Results.count(0);
  }

  @Override
  public Result visitQueryStatement(QueryStatementContext statement) {
    return new Queries(work).select(statement.query());
  }

  @Override
  public Result visitExplain(ExplainContext statement) {
    return new Queries(work).explain(statement);
  }

  @Override
  public Result visitDescribe(DescribeContext statement) {
    return new Listings(work).describe(statement);
  }

  @Override
  public Result visitShow(ShowContext statement) {
    return new Listings(work).show(statement);
  }

  @Override
  public Result visitShowCreate(ShowCreateContext statement) {
    return new Listings(work).showCreate(statement.name);
  }

  @Override
  public Result visitCreateTable(CreateTableContext statement) {
    return done(() -> new TableSchemas(work).create(statement));
  }

  @Override
  public Result visitAlterTable(AlterTableContext statement) {
    return statement.alteration() instanceof RenameTableContext rename
        ? done(() -> new Definitions(work).rename(statement.name, rename.to))
        : done(() -> new TableSchemas(work).alter(statement));
  }

  @Override
  public Result visitCreateAs(CreateAsContext statement) {
    return Results.count(new Definitions(work).createAs(statement));
  }

  @Override
  public Result visitCreateFunction(CreateFunctionContext statement) {
    return done(() -> new Definitions(work).createFunction(statement));
  }

  @Override
  public Result visitCreateVgFunction(CreateVgFunctionContext statement) {
    return done(() -> new Definitions(work).createVgFunction(statement));
  }

  @Override
  public Result visitCreateProcess(CreateProcessContext statement) {
    return done(() -> new Definitions(work).createProcess(statement));
  }

  @Override
  public Result visitDropProcess(DropProcessContext statement) {
    return done(() -> new Definitions(work).dropProcess(statement));
  }

  @Override
  public Result visitDrop(DropContext statement) {
    return done(() -> new Definitions(work).drop(statement));
  }

  @Override
  public Result visitCreateSample(CreateSampleContext statement) {
    return done(() -> new Samples(work).create(statement));
  }

  @Override
  public Result visitDropSample(DropSampleContext statement) {
    return done(() -> new Samples(work).drop(statement));
  }

  @Override
  public Result visitShowSamples(ShowSamplesContext statement) {
    Samples samples = new Samples(work);
    return statement.name == null ? samples.show() : samples.showCreate(statement.name);
  }

  @Override
  public Result visitInsert(InsertContext statement) {
    return Results.count(new Changes(work).insert(statement));
  }

  @Override
  public Result visitUpdate(UpdateContext statement) {
    return Results.count(new Changes(work).update(statement));
  }

  @Override
  public Result visitDelete(DeleteContext statement) {
    return Results.count(new Changes(work).delete(statement));
  }

  @Override
  public Result visitCopyFrom(CopyFromContext statement) {
    return Results.count(new Copies(work).from(statement));
  }

  @Override
  public Result visitCopyTo(CopyToContext statement) {
    return Results.count(new Copies(work).to(statement));
  }

  @Override
  public Result visitSet(SetContext statement) {
    Object value = Words.value(statement.optionValue());
    String text = value instanceof BigDecimal number ? number.toPlainString() : value.toString();
    return Positions.at(
        statement.name.getStart(),
        () -> done(() -> work.settings.set(Words.name(statement.name), text)));
  }

  @Override
  public Result visitReset(ResetContext statement) {
    return Positions.at(
        statement.name.getStart(),
        () -> done(() -> work.settings.reset(Words.name(statement.name))));
  }
}
