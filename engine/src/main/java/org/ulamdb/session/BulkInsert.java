package org.ulamdb.session;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.apache.calcite.rel.RelNode;
import org.ulamdb.bundle.BoxedValues;
import org.ulamdb.bundle.CancellationPoint;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.grammar.UlamParser.InsertContext;
import org.ulamdb.plan.Planner;
import org.ulamdb.plan.storesql.StableOrder;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.build.QueryCompiler;
import org.ulamdb.sql.rel.Randomness;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.syntax.BoundParameter;
import org.ulamdb.sql.syntax.ParameterValue;
import org.ulamdb.store.ScratchTable;
import org.ulamdb.store.StoreSql;
import org.ulamdb.store.StoredTable;

/**
 * Runs one {@code INSERT ... VALUES (...)} for many sets of parameters, with the same outcome as
 * running it for each.
 *
 * <p>The sets go into a temporary table, whose columns stand in for the parameters. An expression's
 * meaning depends on the types of its operands, so there is a table and a plan for each combination
 * of types. A parameter that is a whole cell is cast to its column's type first.
 */
final class BulkInsert {
  private final StatementScope work;
  private final ScriptStatement statement;
  private final List<ColumnSchema> targets;

  /** The types of the columns for which a parameter is the whole cell, by parameter. */
  private final Map<Integer, DataType> wholeCells = new HashMap<>();

  private BulkInsert(StatementScope work, ScriptStatement statement, List<ColumnSchema> targets) {
    this.work = work;
    this.statement = statement;
    this.targets = targets;
  }

  /** Runs a batch if it has this form. Otherwise it changes nothing, and returns false. */
  static boolean attempt(List<ScriptStatement> batch, StatementScope work) {
    if (batch.size() < 2 || !batch.stream().allMatch(batch.get(0)::sharesTextWith)) {
      return false;
    }
    ScriptStatement first = batch.get(0);
    if (!(first.parse() instanceof InsertContext insert) || !DmlStatements.isPlain(insert)) {
      return false;
    }
    StoredTable table = work.table(insert.name);
    List<ColumnSchema> targets = DmlStatements.targets(table, insert.identifierList());
    List<? extends ParserRuleContext> cells =
        QueryCompiler.singleRow(insert.query()).orElse(List.of());
    if (cells.size() != targets.size()) {
      return false;
    }
    // Names that are unknown here must not find the columns of the temporary table.
    work.compiler().inserted(insert.query(), DmlStatements.types(targets));
    BulkInsert bulk = new BulkInsert(work, first, targets);
    for (int i = 0; i < cells.size(); i++) {
      Token start = cells.get(i).getStart();
      if (start instanceof BoundParameter && start.equals(cells.get(i).getStop())) {
        bulk.wholeCells.put(first.parameterNumber(start), targets.get(i).type());
      }
    }
    return bulk.insert(table, batch);
  }

  private boolean insert(StoredTable table, List<ScriptStatement> batch) {
    Map<List<DataType>, List<List<ParameterValue>>> groups = new LinkedHashMap<>();
    for (int entry = 0; entry < batch.size(); entry++) {
      List<ParameterValue> row = row(entry, batch.get(entry).values());
      groups
          .computeIfAbsent(
              row.stream().map(ParameterValue::type).toList(), types -> new ArrayList<>())
          .add(row);
    }
    List<ScratchTable> tables = new ArrayList<>();
    groups.forEach((types, rows) -> tables.add(load(types, rows)));
    List<String> queries = tables.stream().flatMap(each -> query(each.asTable()).stream()).toList();
    boolean planned = queries.size() == tables.size();
    if (planned) {
      String rows =
          "SELECT %s FROM ((%s)) ORDER BY %s"
              .formatted(
                  StoreSql.selectList(
                      Rels.range(0, targets.size()).stream().map(StoreSql::column).toList()),
                  String.join(") UNION ALL (", queries),
                  StoreSql.column(targets.size()));
      List<String> columns = DmlStatements.names(targets);
      new SampleMaintenance(work)
          .insert(
              table,
              columns,
              rows,
              sql -> work.tables.insertEach(table, columns, sql, batch.size()));
    }
    tables.forEach(ScratchTable::drop);
    return planned;
  }

  /** An entry's number, followed by its parameters. */
  private List<ParameterValue> row(int entry, List<ParameterValue> values) {
    CancellationPoint.poll();
    List<ParameterValue> row = new ArrayList<>(List.of(ParameterValue.of(entry)));
    try {
      for (int i = 0; i < values.size(); i++) {
        row.add(values.get(i).as(wholeCells.getOrDefault(i, values.get(i).type())));
      }
    } catch (UlamException e) {
      throw StatementBatch.inEntry(entry, e);
    }
    return row;
  }

  private ScratchTable load(List<DataType> types, List<List<ParameterValue>> rows) {
    ColumnVector[] columns = types.stream().map(ColumnVector::new).toArray(ColumnVector[]::new);
    for (int column = 0; column < columns.length; column++) {
      columns[column].reset(rows.size());
      for (int row = 0; row < rows.size(); row++) {
        BoxedValues.set(columns[column], row, rows.get(row).get(column).value());
      }
    }
    ScratchTable table = work.store.createScratchTable(types);
    try {
      table.write(columns, rows.size());
    } catch (UlamException e) {
      table.abandon();
      throw e;
    }
    table.finish();
    return table;
  }

  /** The query for the new rows and their entries' numbers, unless each needs its own plan. */
  private Optional<String> query(StoredTable parameters) {
    RelNode rows;
    try {
      InsertContext insert =
          (InsertContext) statement.parse((mark, i) -> token(mark, parameters.fields().get(i + 1)));
      rows =
          Rels.cast(
              work.compiler().insertedForEach(insert.query(), parameters),
              Rels.concat(DmlStatements.types(targets), List.of(DataType.INTEGER)));
    } catch (UlamException needsLiterals) {
      return Optional.empty();
    }
    // Only a plain projection keeps its order. A subquery might read the rows inserted before.
    return StableOrder.of(rows).equals(rows) && !Randomness.of(rows).isRandom()
        ? Optional.of(work.executor.toSql(Planner.plan(rows)))
        : Optional.empty();
  }

  private static Token token(Token mark, ColumnSchema column) {
    return column.type().equals(DataType.NULL)
        ? new BoundParameter(mark, ParameterValue.NULL)
        : BoundParameter.column(mark, column.name());
  }
}
