package org.ulamdb.session;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.antlr.v4.runtime.ParserRuleContext;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexNode;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.DataType;
import org.ulamdb.grammar.UlamParser.AssignmentContext;
import org.ulamdb.grammar.UlamParser.DeleteContext;
import org.ulamdb.grammar.UlamParser.ExpressionContext;
import org.ulamdb.grammar.UlamParser.IdentifierContext;
import org.ulamdb.grammar.UlamParser.IdentifierListContext;
import org.ulamdb.grammar.UlamParser.InsertContext;
import org.ulamdb.grammar.UlamParser.TruncateContext;
import org.ulamdb.grammar.UlamParser.UpdateContext;
import org.ulamdb.plan.Planner;
import org.ulamdb.sql.build.QueryCompiler;
import org.ulamdb.sql.rel.Over;
import org.ulamdb.sql.rel.Read;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.sql.syntax.ParseTrees;
import org.ulamdb.sql.syntax.Positions;
import org.ulamdb.store.StoredTable;

/** Runs INSERT, UPDATE and DELETE. */
final class DmlStatements {
  private final StatementScope work;

  DmlStatements(StatementScope work) {
    this.work = work;
  }

  long insert(InsertContext insert) {
    return RowInsert.of(insert, work)
        .flatMap(row -> row.run(List.of(), work))
        .orElseGet(() -> planned(insert));
  }

  /** Whether an INSERT takes its values by position, and fails on a conflict. */
  static boolean isPlain(InsertContext insert) {
    return insert.NAME() == null && !Upsert.isWritten(insert);
  }

  private long planned(InsertContext insert) {
    StoredTable table = work.table(insert.name);
    List<ColumnSchema> targets = targets(table, insert.identifierList());
    RelNode rows;
    if (insert.NAME() == null) {
      rows = work.compiler().inserted(insert.query(), types(targets));
    } else if (insert.identifierList() == null) {
      rows = work.compiler().query(insert.query());
      targets = Rels.names(rows).stream().map(name -> named(table, name, insert.query())).toList();
    } else {
      throw Positions.invalid(
          insert.identifierList(),
          "With BY NAME, the query names the columns. Leave this list out.");
    }
    return Upsert.isWritten(insert)
        ? new Upsert(work, insert, table, targets).run(typed(rows, targets, insert.query()))
        : insert(table, targets, rows, insert.query());
  }

  private static ColumnSchema named(StoredTable table, String name, ParserRuleContext where) {
    return table.fields().stream()
        .filter(field -> field.name().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () ->
                Positions.invalid(
                    where,
                    "In "
                        + table.name()
                        + ": "
                        + ParseTrees.noSuchColumn(name, names(table.fields()))));
  }

  long truncate(TruncateContext truncate) {
    StoredTable table = work.table(truncate.name);
    RelNode rows = new Read(work.compiler().cluster(), table, true);
    RelNode identities = Rels.select(rows, Rels.range(table.fields().size(), Rels.width(rows)));
    return change(table, List.of(), identities, truncate).run().apply(work).updateCount();
  }

  /** The columns that a list names, or without one all of them. */
  static List<ColumnSchema> targets(StoredTable table, @Nullable IdentifierListContext list) {
    return list == null ? table.fields() : columns(table, list.identifier());
  }

  static List<ColumnSchema> columns(StoredTable table, List<IdentifierContext> identifiers) {
    ParseTrees.names(identifiers);
    return identifiers.stream()
        .map(identifier -> StatementScope.column(table, identifier))
        .toList();
  }

  private static RelNode typed(RelNode rows, List<ColumnSchema> targets, ParserRuleContext where) {
    if (Rels.width(rows) != targets.size()) {
      throw Positions.invalid(
          where,
          "The rows have %s values, for the %s columns %s."
              .formatted(Rels.width(rows), targets.size(), String.join(", ", names(targets))));
    }
    return Positions.at(where.getStart(), () -> Rels.cast(rows, types(targets)));
  }

  long insert(
      StoredTable table, List<ColumnSchema> targets, RelNode rows, ParserRuleContext where) {
    RelNode typed = typed(rows, targets, where);
    List<String> columns = names(targets);
    return new SampleMaintenance(work)
        .insert(
            table,
            columns,
            work.rowsToStore(typed, where),
            sql -> work.tables.insert(table, columns, sql));
  }

  StatementPlan plan(UpdateContext update) {
    StoredTable table = work.table(update.name);
    List<ColumnSchema> targets =
        columns(table, update.assignment().stream().map(AssignmentContext::identifier).toList());
    List<ExpressionContext> values =
        update.assignment().stream().map(AssignmentContext::expression).toList();
    String alias = ParseTrees.name(Objects.requireNonNullElse(update.alias, update.name));
    RelNode rows =
        work.compiler()
            .chosen(
                new QueryCompiler.Choice(
                    update, table, alias, update.relation(), update.where, values));
    RelNode typed = Rels.cast(rows, types(Rels.concat(table.identity(), targets)));
    if (!update.relation().isEmpty()) {
      typed = oneValuePerRow(typed, table.identity().size());
    }
    return change(table, targets, typed, update);
  }

  /** With a FROM, a row may have several partners. Then they must agree on its new values. */
  private static RelNode oneValuePerRow(RelNode rows, int identityWidth) {
    RelNode numbered = Over.rowNumber(Rels.distinct(rows), Rels.range(0, identityWidth), List.of());
    RexNode isFirst = Rex.call("=", Rels.column(numbered, Rels.width(rows)), Rex.integer(1));
    RexNode conflict =
        Rex.error(
            List.of(
                Rex.text(
                    "A row would get different values from several rows of FROM. Aggregate those first.")));
    return Rels.filter(numbered, Rex.choose(isFirst, Rex.TRUE, conflict));
  }

  StatementPlan plan(DeleteContext delete) {
    StoredTable table = work.table(delete.name);
    String alias = ParseTrees.name(Objects.requireNonNullElse(delete.alias, delete.name));
    RelNode rows =
        work.compiler()
            .chosen(
                new QueryCompiler.Choice(
                    delete, table, alias, delete.relation(), delete.where, List.of()));
    return change(table, List.of(), rows, delete);
  }

  /**
   * Sets some columns of the rows that a plan chooses or, if there are none, deletes those rows.
   */
  private static StatementPlan change(
      StoredTable table, List<ColumnSchema> targets, RelNode rows, ParserRuleContext statement) {
    StatementScope.requireOrdinary(rows, statement);
    RelNode plan = Planner.plan(rows);
    Optional<RowFilter> inPlace = RowFilter.of(plan);
    return new StatementPlan(
        rows,
        run -> {
          SampleMaintenance samples = new SampleMaintenance(run);
          return StatementResults.count(
              inPlace.isPresent() && !samples.isFollowed(table)
                  ? new DmlStatements(run).changeInPlace(table, targets, inPlace.get())
                  : samples.change(
                      table,
                      targets,
                      run.executor.toSql(plan),
                      sql ->
                          targets.isEmpty()
                              ? run.tables.delete(table, sql)
                              : run.tables.update(table, names(targets), sql)));
        });
  }

  private long changeInPlace(StoredTable table, List<ColumnSchema> targets, RowFilter rows) {
    List<ColumnSchema> columns = Rels.concat(table.fields(), table.identity());
    String condition = work.executor.toSql(rows.condition(), columns);
    List<String> values =
        rows.values().stream()
            .skip(table.identity().size())
            .map(value -> work.executor.toSql(value, columns))
            .toList();
    return targets.isEmpty()
        ? work.tables.deleteWhere(table, condition)
        : work.tables.updateWhere(table, names(targets), values, condition);
  }

  static List<String> names(List<ColumnSchema> fields) {
    return fields.stream().map(ColumnSchema::name).toList();
  }

  static List<DataType> types(List<ColumnSchema> fields) {
    return fields.stream().map(ColumnSchema::type).toList();
  }
}
