package org.ulamdb.session;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.antlr.v4.runtime.ParserRuleContext;
import org.apache.calcite.rex.RexNode;
import org.ulamdb.bundle.Field;
import org.ulamdb.bundle.Type;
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
import org.ulamdb.sql.Positions;
import org.ulamdb.sql.Words;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.store.ColumnDefinition;
import org.ulamdb.store.Constraint;
import org.ulamdb.store.StoredTable;

/** Runs CREATE TABLE with a list of columns, and ALTER TABLE on its columns. */
final class TableSchemas {
  private final Work work;

  TableSchemas(Work work) {
    this.work = work;
  }

  void create(CreateTableContext create) {
    Definitions definitions = new Definitions(work);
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
        Words.names(written.stream().map(ColumnDefinitionContext::identifier).toList());
    List<ColumnDefinition> columns = written.stream().map(this::column).toList();
    List<Field> fields = columns.stream().map(ColumnDefinition::field).toList();
    List<Constraint> constraints = new ArrayList<>();
    for (TableElementContext element : create.tableElement()) {
      TableConstraintContext constraint = element.tableConstraint();
      if (constraint != null) {
        List<IdentifierContext> listed =
            constraint.identifierList() == null
                ? List.of()
                : constraint.identifierList().identifier();
        constraint(
                constraint,
                listed.stream().map(each -> names.get(Words.column(each, names))).toList(),
                fields)
            .ifPresent(constraints::add);
      } else {
        List<String> own = List.of(Words.name(element.columnDefinition().identifier()));
        element
            .columnDefinition()
            .columnConstraint()
            .forEach(each -> constraint(each, own, fields).ifPresent(constraints::add));
      }
    }
    definitions.makeWayForTable(Words.name(create.name), create.temporary() != null);
    work.tables.create(Words.name(create.name), create.temporary() != null, columns, constraints);
  }

  private ColumnDefinition column(ColumnDefinitionContext column) {
    Field field = new Field(Words.name(column.identifier()), Words.type(column.type()));
    boolean nullable = column.columnConstraint().stream().noneMatch(each -> each.NOT() != null);
    Optional<String> defaultSql =
        column.columnConstraint().stream()
            .filter(each -> each.DEFAULT() != null)
            .findFirst()
            .map(each -> sql(each.valueExpression(), field.type(), List.of()));
    return new ColumnDefinition(field, nullable, defaultSql.orElse(null));
  }

  /** The constraint that a clause states about some columns, unless it is a DEFAULT or a NULL. */
  private Optional<Constraint> constraint(
      ParserRuleContext clause, List<String> columns, List<Field> fields) {
    return switch (clause.getStart().getType()) {
      case UlamLexer.PRIMARY -> Optional.of(new Constraint.PrimaryKey(columns));
      case UlamLexer.UNIQUE -> Optional.of(new Constraint.Unique(columns));
      case UlamLexer.CHECK ->
          Optional.of(
              new Constraint.Check(
                  sql(clause.getRuleContext(ExpressionContext.class, 0), Type.BOOLEAN, fields)));
      default -> Optional.empty();
    };
  }

  private String sql(ParserRuleContext expression, Type type, List<Field> fields) {
    RexNode value = work.compiler().expression(expression, fields);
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
    Field column = Work.column(table, alteration.getRuleContext(IdentifierContext.class, 0));
    if (alteration instanceof RenameColumnContext rename) {
      work.tables.renameColumn(table, column.name(), Words.name(rename.to));
    } else if (alteration instanceof SetColumnTypeContext retype) {
      work.tables.setType(table, column.name(), Words.type(retype.type()));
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
