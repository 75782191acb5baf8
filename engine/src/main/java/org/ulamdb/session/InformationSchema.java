package org.ulamdb.session;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexLiteral;
import org.ulamdb.bundle.CancellationPoint;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.DataType;
import org.ulamdb.catalog.Definition;
import org.ulamdb.grammar.UlamParser.DescribeContext;
import org.ulamdb.grammar.UlamParser.IdentifierContext;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.build.QueryCompiler;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.store.StoreSql;

/** The tables of the standard's information schema that tools and tutorials ask for. */
final class InformationSchema {
  private static final List<String> OF_TABLE =
      List.of("table_catalog", "table_schema", "table_name");

  private final StatementScope work;

  InformationSchema(StatementScope work) {
    this.work = work;
  }

  /** A table's rows or, while they are being listed, only its columns. */
  Optional<RelNode> table(String name, boolean withRows) {
    List<List<RexLiteral>> rows = new ArrayList<>();
    List<ColumnSchema> fields =
        new ArrayList<>(StatementResults.textFields(OF_TABLE.toArray(String[]::new)));
    Map<String, String> relations =
        new LinkedHashMap<>(withRows ? new ShowStatements(work).relations() : Map.of());
    relations.values().removeIf(Definition.Kind.PROCESS.noun()::equals);
    switch (name.toLowerCase(Locale.ROOT)) {
      case "tables" -> {
        fields.addAll(StatementResults.textFields("table_type"));
        relations.forEach(
            (table, kind) -> rows.add(row(table, List.of(Rex.text(typeOf(table, kind))))));
      }
      case "views" -> {
        fields.addAll(StatementResults.textFields("view_definition"));
        relations
            .keySet()
            .forEach(
                table ->
                    work.catalog
                        .find(Definition.Namespace.RELATIONS, table)
                        .ifPresent(view -> rows.add(row(table, List.of(Rex.text(view.text()))))));
      }
      case "columns" -> {
        fields.addAll(StatementResults.textFields("column_name"));
        fields.add(new ColumnSchema("ordinal_position", DataType.INTEGER));
        fields.addAll(
            StatementResults.textFields("column_default", "is_nullable", "data_type", "is_random"));
        QueryCompiler compiler = work.newCompiler();
        relations.keySet().forEach(table -> addColumns(table, compiler, rows));
      }
      default -> {
        return Optional.empty();
      }
    }
    return Optional.of(Rels.values(work.compiler().cluster(), fields, rows));
  }

  private String typeOf(String table, String kind) {
    return work.tables
        .find(table)
        .map(stored -> stored.temporary() ? "LOCAL TEMPORARY" : "BASE TABLE")
        .orElse(kind.toUpperCase(Locale.ROOT));
  }

  private void addColumns(String table, QueryCompiler compiler, List<List<RexLiteral>> rows) {
    IdentifierContext name =
        ((DescribeContext) ScriptStatement.split("DESCRIBE " + StoreSql.name(table)).get(0).parse())
            .name;
    try {
      int position = 0;
      for (SchemaInspector.Column column :
          new ShowStatements(work).columns(compiler.relation(name), name)) {
        rows.add(
            row(
                table,
                List.of(
                    Rex.text(column.field().name()),
                    Rex.literal(DataType.INTEGER, ++position),
                    Rex.literal(
                        DataType.VARCHAR,
                        column.defaultSql().isEmpty() ? null : column.defaultSql()),
                    Rex.text(column.nullable() ? "YES" : "NO"),
                    Rex.text(column.field().type().toString()),
                    Rex.text(column.random() ? "YES" : "NO"))));
      }
    } catch (UlamException broken) {
      CancellationPoint.poll();
      work.warnings.add("The columns of " + table + " are not listed. " + broken.getMessage());
    }
  }

  private static List<RexLiteral> row(String table, List<RexLiteral> rest) {
    return Rels.concat(
        List.of(Rex.literal(DataType.VARCHAR, null), Rex.text("main"), Rex.text(table)), rest);
  }
}
