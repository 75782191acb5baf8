package org.ulamdb.session;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.calcite.rel.RelNode;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.Field;
import org.ulamdb.bundle.Type;
import org.ulamdb.catalog.Definition;
import org.ulamdb.grammar.UlamParser.DescribeContext;
import org.ulamdb.grammar.UlamParser.ShowContext;
import org.ulamdb.sql.Words;
import org.ulamdb.sql.rel.Randomness;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.store.FileFormat;
import org.ulamdb.store.StoredTable;

/** Runs SHOW and DESCRIBE. */
final class Listings {
  private final Work work;

  Listings(Work work) {
    this.work = work;
  }

  Result show(ShowContext statement) {
    if (statement.SETTINGS() != null) {
      return Results.of(
          Results.textFields("name", "value", "meaning"),
          work.settings.all().stream()
              .map(each -> row(each.name(), each.read().get(), each.meaning()))
              .toList());
    }
    if (statement.FUNCTIONS() != null) {
      return Results.of(
          Results.textFields("name", "kind", "usage"),
          work.functions.all().stream()
              .map(each -> row(each.name(), each.kind(), each.usage()))
              .toList());
    }
    Map<String, String> kinds = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    work.catalog
        .all(Definition.Namespace.RELATIONS)
        .forEach(each -> kinds.put(each.name(), each.kind().noun()));
    work.tables.names().forEach(name -> kinds.put(name, "table"));
    return Results.of(
        Results.textFields("name", "kind"),
        kinds.entrySet().stream().map(each -> row(each.getKey(), each.getValue())).toList());
  }

  Result describe(DescribeContext statement) {
    RelNode plan;
    if (statement.path != null) {
      String path = Words.string(statement.path);
      plan = work.compiler().file(path, FileFormat.of(path), Map.of());
    } else {
      plan =
          statement.name != null
              ? work.compiler().relation(statement.name)
              : work.compiler().query(statement.query());
    }
    Optional<StoredTable> stored =
        Optional.ofNullable(statement.name).map(Words::name).flatMap(work.tables::find);
    List<List<@Nullable Object>> rows = new ArrayList<>();
    for (Field field : Rels.fields(plan)) {
      Optional<StoredTable.Column> column = stored.map(table -> table.columns().get(rows.size()));
      rows.add(
          row(
              field.name(),
              field.type().toString(),
              Randomness.of(plan).isRandom(rows.size()),
              column.map(StoredTable.Column::nullable).orElse(true),
              column.map(StoredTable.Column::inKey).orElse(false)));
    }
    List<Field> flags =
        Stream.of("random", "nullable", "primary_key")
            .map(name -> new Field(name, Type.BOOLEAN))
            .toList();
    return Results.of(Rels.concat(Results.textFields("column_name", "column_type"), flags), rows);
  }

  private static List<@Nullable Object> row(Object... values) {
    return List.<@Nullable Object>of(values);
  }
}
