package org.ulamdb.catalog;

import static java.util.stream.Collectors.joining;

import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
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
  private @Nullable Map<Namespace, SortedMap<String, Definition>> definitions;

  public Catalog(StoreConnection connection) {
    this.connection = connection;
  }

  private SortedMap<String, Definition> byName(Namespace namespace) {
    if (definitions == null) {
      definitions = new EnumMap<>(Namespace.class);
      for (List<String> row :
          connection.querySchema(
              "SELECT kind, name, origin, text FROM " + DatabaseFormat.DEFINITIONS, 4)) {
        Definition definition =
            new Definition(Kind.valueOf(row.get(0)), row.get(1), row.get(2), row.get(3));
        definitions
            .computeIfAbsent(
                definition.kind().namespace(), key -> new TreeMap<>(String.CASE_INSENSITIVE_ORDER))
            .put(definition.name(), definition);
      }
    }
    return definitions.getOrDefault(namespace, new TreeMap<>());
  }

  public List<Definition> all(Namespace namespace) {
    return List.copyOf(byName(namespace).values());
  }

  public Optional<Definition> find(Namespace namespace, String name) {
    return Optional.ofNullable(byName(namespace).get(name));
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
