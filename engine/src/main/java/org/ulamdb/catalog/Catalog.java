package org.ulamdb.catalog;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.DataType;
import org.ulamdb.catalog.Definition.Kind;
import org.ulamdb.catalog.Definition.Namespace;
import org.ulamdb.function.SqlLiterals;
import org.ulamdb.grammar.Passwords;
import org.ulamdb.spi.UlamException;
import org.ulamdb.store.StoreConnection;
import org.ulamdb.store.StoreSql;

/**
 * The stored definitions of views, random tables, processes, samples and functions, as one
 * statement sees them. Names ignore letter case.
 */
public final class Catalog {
  private final StoreConnection connection;
  private @Nullable List<Definition> definitions;

  public Catalog(StoreConnection connection) {
    this.connection = connection;
  }

  public List<Definition> all(Namespace namespace) {
    if (definitions == null) {
      String sql =
          "SELECT kind, name, origin, text FROM " + DatabaseFormat.DEFINITIONS + " ORDER BY key";
      definitions =
          connection.queryRemembered(sql, 4).stream()
              .map(
                  row ->
                      new Definition(Kind.valueOf(row.get(0)), row.get(1), row.get(2), row.get(3)))
              .toList();
    }
    return definitions.stream().filter(each -> each.kind().namespace() == namespace).toList();
  }

  public Optional<Definition> find(Namespace namespace, String name) {
    return all(namespace).stream().filter(each -> each.name().equalsIgnoreCase(name)).findFirst();
  }

  /**
   * The origin for a definition that is created under a name. One that replaces another takes over
   * its draws. Otherwise it is the name, made distinct if a renamed definition still uses it.
   */
  public String originFor(Namespace namespace, String name) {
    Optional<Definition> replaced = find(namespace, name);
    if (replaced.isPresent()) {
      return replaced.get().origin();
    }
    Set<String> taken = all(namespace).stream().map(Definition::origin).collect(Collectors.toSet());
    String origin = name.toLowerCase(Locale.ROOT);
    while (taken.contains(origin)) {
      origin += "'";
    }
    return origin;
  }

  /** Adds a definition, in place of any of that name. */
  public void put(Definition definition) {
    if (!Passwords.in(definition.text()).isEmpty()) {
      throw UlamException.invalidStatement(
          "The definition of %s would be stored with its password. Put that in an environment variable, and write password => getenv('VARIABLE')."
              .formatted(definition.name()));
    }
    String values =
        Stream.of(
                key(definition),
                definition.kind().name(),
                definition.name(),
                definition.origin(),
                definition.text())
            .map(text -> SqlLiterals.sql(DataType.VARCHAR, text))
            .collect(joining(", "));
    change("INSERT OR REPLACE INTO " + DatabaseFormat.DEFINITIONS + " VALUES (" + values + ")");
  }

  public void remove(Definition definition) {
    change(
        "DELETE FROM "
            + DatabaseFormat.DEFINITIONS
            + " WHERE key = "
            + StoreSql.text(key(definition)));
  }

  private void change(String sql) {
    connection.update(sql);
    definitions = null;
  }

  private static String key(Definition definition) {
    return definition.kind().namespace() + " " + definition.name().toLowerCase(Locale.ROOT);
  }
}
