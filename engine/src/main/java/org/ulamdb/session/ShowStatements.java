package org.ulamdb.session;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.calcite.rel.RelNode;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.DataType;
import org.ulamdb.catalog.Definition;
import org.ulamdb.files.access.FileRequest;
import org.ulamdb.grammar.UlamParser.DescribeContext;
import org.ulamdb.grammar.UlamParser.IdentifierContext;
import org.ulamdb.grammar.UlamParser.ShowContext;
import org.ulamdb.sql.build.ProcessResolver;
import org.ulamdb.sql.build.QueryCompiler;
import org.ulamdb.sql.rel.Randomness;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.syntax.ParseTrees;
import org.ulamdb.store.StoreSql;
import org.ulamdb.store.StoredTable;

/** Runs SHOW and DESCRIBE. */
final class ShowStatements {
  private final StatementScope work;

  ShowStatements(StatementScope work) {
    this.work = work;
  }

  StatementResult show(ShowContext statement) {
    if (statement.SETTINGS() != null) {
      return StatementResults.of(
          StatementResults.textFields("name", "value", "meaning"),
          work.settings.all().stream()
              .map(each -> row(each.name(), each.read().get(), each.meaning()))
              .toList());
    }
    if (statement.FUNCTIONS() != null) {
      return StatementResults.of(
          StatementResults.textFields("name", "kind", "usage"),
          work.functions.all().stream()
              .map(each -> row(each.name(), each.kind(), each.usage()))
              .toList());
    }
    return StatementResults.of(
        StatementResults.textFields("name", "kind"),
        relations().entrySet().stream().map(each -> row(each.getKey(), each.getValue())).toList());
  }

  /** The kind of each table, view and random table, by name. */
  SortedMap<String, String> relations() {
    SortedMap<String, String> kinds = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    work.catalog
        .all(Definition.Namespace.RELATIONS)
        .forEach(each -> kinds.put(each.name(), each.kind().noun()));
    work.tables.names().forEach(name -> kinds.put(name, "table"));
    return kinds;
  }

  StatementResult showCreate(IdentifierContext identifier) {
    String name = ParseTrees.name(identifier);
    String text =
        work.tables
            .find(name)
            .map(work.tables::createStatement)
            .or(
                () ->
                    work.catalog
                        .find(Definition.Namespace.RELATIONS, name)
                        .map(ShowStatements::text))
            .or(() -> work.catalog.find(Definition.Namespace.FUNCTIONS, name).map(Definition::text))
            .orElseThrow(() -> work.compiler().noSuchTable(name, identifier.getStart(), List.of()));
    return StatementResults.of(StatementResults.textFields("statement"), List.of(row(text)));
  }

  /** A definition as it was typed, but under its present name. */
  private static String text(Definition definition) {
    IdentifierContext typed =
        QueryCompiler.parse(definition).getRuleContext(IdentifierContext.class, 0);
    String text = definition.text();
    if (ParseTrees.name(typed).equals(definition.name())) {
      return text;
    }
    int start = text.offsetByCodePoints(0, typed.getStart().getStartIndex());
    return text.substring(0, start)
        + StoreSql.name(definition.name())
        + text.substring(start + typed.getText().length());
  }

  StatementResult describe(DescribeContext statement) {
    RelNode plan;
    if (statement.path != null) {
      plan = work.compiler().read(FileRequest.of(ParseTrees.string(statement.path)));
    } else {
      plan =
          statement.name != null
              ? described(statement.name)
              : work.compiler().query(statement.query());
    }
    List<List<@Nullable Object>> rows =
        columns(plan, statement.name).stream()
            .map(
                column ->
                    row(
                        column.field().name(),
                        column.field().type().toString(),
                        column.random(),
                        column.nullable(),
                        column.keyPosition() > 0))
            .toList();
    List<ColumnSchema> flags =
        Stream.of("random", "nullable", "primary_key")
            .map(name -> new ColumnSchema(name, DataType.BOOLEAN))
            .toList();
    return StatementResults.of(
        Rels.concat(StatementResults.textFields("column_name", "column_type"), flags), rows);
  }

  /** A plan with the columns of a relation, or of a process's paths. */
  RelNode described(IdentifierContext name) {
    ProcessResolver processes = work.compiler().processes();
    return processes.find(ParseTrees.name(name)).isPresent()
        ? processes.describe(name)
        : work.compiler().relation(name);
  }

  /** The columns of a plan, which may be that of a relation with a name. */
  List<SchemaInspector.Column> columns(RelNode plan, @Nullable IdentifierContext name) {
    Optional<StoredTable> stored =
        Optional.ofNullable(name).map(ParseTrees::name).flatMap(work.tables::find);
    List<String> key = stored.map(work.tables::primaryKey).orElse(List.of());
    List<SchemaInspector.Column> columns = new ArrayList<>();
    for (ColumnSchema field : Rels.fields(plan)) {
      Optional<StoredTable.Column> column =
          stored.map(table -> table.columns().get(columns.size()));
      columns.add(
          new SchemaInspector.Column(
              field,
              Randomness.of(plan).isRandom(columns.size()),
              column.map(StoredTable.Column::nullable).orElse(true),
              key.indexOf(field.name()) + 1,
              column.map(StoredTable.Column::defaultSql).orElse("")));
    }
    return columns;
  }

  private static List<@Nullable Object> row(Object... values) {
    return List.<@Nullable Object>of(values);
  }
}
