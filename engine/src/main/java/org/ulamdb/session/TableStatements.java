package org.ulamdb.session;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.antlr.v4.runtime.ParserRuleContext;
import org.apache.calcite.rex.RexNode;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.DataType;
import org.ulamdb.grammar.UlamLexer;
import org.ulamdb.grammar.UlamParser.AddColumnContext;
import org.ulamdb.grammar.UlamParser.AlterTableContext;
import org.ulamdb.grammar.UlamParser.AlterationContext;
import org.ulamdb.grammar.UlamParser.ColumnConstraintContext;
import org.ulamdb.grammar.UlamParser.ColumnDefinitionContext;
import org.ulamdb.grammar.UlamParser.CreateTableContext;
import org.ulamdb.grammar.UlamParser.ExpressionContext;
import org.ulamdb.grammar.UlamParser.IdentifierContext;
import org.ulamdb.grammar.UlamParser.RenameColumnContext;
import org.ulamdb.grammar.UlamParser.SetColumnDefaultContext;
import org.ulamdb.grammar.UlamParser.SetColumnNullableContext;
import org.ulamdb.grammar.UlamParser.SetColumnTypeContext;
import org.ulamdb.grammar.UlamParser.TableConstraintContext;
import org.ulamdb.grammar.UlamParser.TableElementContext;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.sql.syntax.ParseTrees;
import org.ulamdb.sql.syntax.Positions;
import org.ulamdb.store.ColumnDefinition;
import org.ulamdb.store.StoredTable;
import org.ulamdb.store.TableConstraint;

/** Runs CREATE TABLE with a list of columns, and ALTER TABLE on its columns. */
final class TableStatements {
  private final StatementScope work;

  TableStatements(StatementScope work) {
    this.work = work;
  }

  void create(CreateTableContext create) {
    DefinitionStatements definitions = new DefinitionStatements(work);
    if (!definitions.mayCreate(
        create.name, create.orReplace() != null, create.ifNotExists() != null)) {
      return;
    }
    List<ColumnDefinitionContext> written =
        create.tableElement().stream()
            .map(TableElementContext::columnDefinition)
            .filter(Objects::nonNull)
            .toList();
    if (written.isEmpty()) {
      throw Positions.invalid(create.name, "A table needs at least one column.");
    }
    List<String> names =
        ParseTrees.names(written.stream().map(ColumnDefinitionContext::identifier).toList());
    List<ColumnDefinition> columns = written.stream().map(this::column).toList();
    List<ColumnSchema> fields = columns.stream().map(ColumnDefinition::field).toList();
    List<TableConstraint> constraints = new ArrayList<>();
    for (TableElementContext element : create.tableElement()) {
      TableConstraintContext constraint = element.tableConstraint();
      if (constraint != null) {
        List<IdentifierContext> listed =
            constraint.identifierList() == null
                ? List.of()
                : constraint.identifierList().identifier();
        constraint(
                constraint,
                listed.stream().map(each -> names.get(ParseTrees.column(each, names))).toList(),
                fields)
            .ifPresent(constraints::add);
      } else {
        List<String> own = List.of(ParseTrees.name(element.columnDefinition().identifier()));
        element
            .columnDefinition()
            .columnConstraint()
            .forEach(each -> constraint(each, own, fields).ifPresent(constraints::add));
      }
    }
    definitions.makeWayForTable(ParseTrees.name(create.name), create.temporary() != null);
    work.tables.create(
        ParseTrees.name(create.name), create.temporary() != null, columns, constraints);
  }

  private ColumnDefinition column(ColumnDefinitionContext column) {
    ColumnSchema field =
        new ColumnSchema(ParseTrees.name(column.identifier()), ParseTrees.type(column.type()));
    boolean nullable = column.columnConstraint().stream().noneMatch(each -> each.NOT() != null);
    Optional<String> defaultSql =
        column.columnConstraint().stream()
            .filter(each -> each.DEFAULT() != null)
            .findFirst()
            .map(each -> sql(each.valueExpression(), field.type(), List.of()));
    return new ColumnDefinition(field, nullable, defaultSql.orElse(null));
  }

  /** The constraint that a clause states about some columns, unless it is a DEFAULT or a NULL. */
  private Optional<TableConstraint> constraint(
      ParserRuleContext clause, List<String> columns, List<ColumnSchema> fields) {
    return switch (clause.getStart().getType()) {
      case UlamLexer.PRIMARY -> Optional.of(new TableConstraint.PrimaryKey(columns));
      case UlamLexer.UNIQUE -> Optional.of(new TableConstraint.Unique(columns));
      case UlamLexer.CHECK ->
          Optional.of(
              new TableConstraint.Check(
                  sql(
                      clause.getRuleContext(ExpressionContext.class, 0),
                      DataType.BOOLEAN,
                      fields)));
      default -> Optional.empty();
    };
  }

  private String sql(ParserRuleContext expression, DataType type, List<ColumnSchema> fields) {
    RexNode value = work.compiler().expression(expression, fields);
    if (!work.parametersRead().isEmpty()) {
      throw Positions.invalid(
          expression,
          "A DEFAULT or a CHECK cannot read a parameter, which each session can set. Write the value.");
    }
    return work.executor.toSql(
        Positions.at(expression.getStart(), () -> Rex.cast(value, type)), fields);
  }

  void alter(AlterTableContext statement) {
    StoredTable table = work.table(statement.name);
    AlterationContext alteration = statement.alteration();
    if (alteration instanceof AddColumnContext add) {
      add(table, add.columnDefinition());
      return;
    }
    ColumnSchema column =
        StatementScope.column(table, alteration.getRuleContext(IdentifierContext.class, 0));
    if (alteration instanceof RenameColumnContext rename) {
      work.tables.renameColumn(table, column.name(), ParseTrees.name(rename.to));
    } else if (alteration instanceof SetColumnTypeContext retype) {
      work.tables.setType(table, column.name(), ParseTrees.type(retype.type()));
    } else if (alteration instanceof SetColumnNullableContext nullable) {
      work.tables.setNullable(table, column.name(), nullable.DROP() != null);
    } else if (alteration instanceof SetColumnDefaultContext value) {
      work.tables.setDefault(
          table,
          column.name(),
          value.DROP() != null ? null : sql(value.expression(), column.type(), List.of()));
    } else {
      work.tables.dropColumn(table, column.name());
    }
  }

  private void add(StoredTable table, ColumnDefinitionContext column) {
    for (ColumnConstraintContext constraint : column.columnConstraint()) {
      if (constraint.NULL() == null && constraint.DEFAULT() == null) {
        throw Positions.unsupported(
            constraint.getStart(),
            "A new column can have a DEFAULT and NOT NULL. For other constraints, create the table anew.");
      }
    }
    work.tables.addColumn(table, column(column));
  }
}
