package org.ulamdb.session;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.DataType;
import org.ulamdb.grammar.UlamParser.InsertContext;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.build.LiteralRow;
import org.ulamdb.sql.build.QueryCompiler;
import org.ulamdb.sql.syntax.BoundParameter;
import org.ulamdb.sql.syntax.ParameterValue;
import org.ulamdb.store.StoreParameter;
import org.ulamdb.store.StoredTable;
import org.ulamdb.store.StoredTables;

/**
 * An INSERT of one row of literals and parameters into a table without samples. It needs no plan.
 */
final class RowInsert {
  private final StoredTable table;
  private final List<DataType> types;
  private final String sql;
  private final List<ParameterValue> cells;

  /** The first token of each cell. */
  private final List<Token> starts;

  private RowInsert(
      StoredTable table,
      List<ColumnSchema> targets,
      List<ParameterValue> cells,
      List<Token> starts) {
    this.table = table;
    types = DmlStatements.types(targets);
    sql = StoredTables.rowInsertion(table, targets);
    this.cells = cells;
    this.starts = starts;
  }

  static Optional<RowInsert> of(InsertContext insert, StatementScope work) {
    if (!DmlStatements.isPlain(insert)) {
      return Optional.empty();
    }
    StoredTable table = work.table(insert.name);
    List<ColumnSchema> targets = DmlStatements.targets(table, insert.identifierList());
    return LiteralRow.of(work.compiler(), insert.query(), DmlStatements.types(targets))
        .filter(cells -> !new SampleMaintenance(work).isFollowed(table))
        .map(
            cells ->
                new RowInsert(
                    table,
                    targets,
                    cells,
                    QueryCompiler.singleRow(insert.query()).orElseThrow().stream()
                        .map(ParserRuleContext::getStart)
                        .toList()));
  }

  /**
   * Whether each of some parameters is a whole cell, so that {@link #run} can take other values.
   */
  boolean takes(int parameters) {
    return starts.stream().filter(BoundParameter.class::isInstance).count() == parameters;
  }

  /**
   * Inserts the row, with new values for its parameters if any are given. It does nothing if one of
   * those does not fit, and leaves the error to a plan.
   */
  Optional<Long> run(List<ParameterValue> parameters, StatementScope work) {
    Iterator<ParameterValue> next = parameters.iterator();
    List<StoreParameter> row = new ArrayList<>();
    try {
      for (int i = 0; i < cells.size(); i++) {
        ParameterValue cell =
            next.hasNext() && starts.get(i) instanceof BoundParameter
                ? next.next().as(types.get(i))
                : cells.get(i);
        row.add(new StoreParameter(cell.type(), cell.value()));
      }
    } catch (UlamException doesNotFit) {
      return Optional.empty();
    }
    if (!table.temporary()) {
      work.store.footprint().changed(table.name());
    }
    return Optional.of(work.tables.insertRow(table, sql, row));
  }
}
