package org.ulamdb.catalog;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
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
 * The stored definitions of views, random tables, processes, samples, functions and parameters, as
 * one statement sees them. Names ignore letter case.
 */
public final class Catalog {
  /** The table of a connection's temporary definitions. Its name hides it from users. */
  private static final String TEMPORARY = "$scratch definitions";

  private final StoreConnection connection;
  private Set<Definition> temporary = Set.of();
  private @Nullable Map<Namespace, SortedMap<String, Definition>> definitions;

  public Catalog(StoreConnection connection) {
    this.connection = connection;
  }

  private SortedMap<String, Definition> byName(Namespace namespace) {
    if (definitions == null) {
      Map<Namespace, SortedMap<String, Definition>> all = new EnumMap<>(Namespace.class);
      temporary =
          connection.hasTemporaryTable(TEMPORARY) ? Set.copyOf(read(temporaryTable())) : Set.of();
      for (Definition definition : Iterables.concat(read(DatabaseFormat.DEFINITIONS), temporary)) {
        all.computeIfAbsent(
                definition.kind().namespace(), key -> new TreeMap<>(String.CASE_INSENSITIVE_ORDER))
            .put(definition.name(), definition);
      }
      definitions = all;
    }
    return definitions.getOrDefault(namespace, new TreeMap<>());
  }

  private List<Definition> read(String table) {
    return Lists.transform(
        connection.querySchema("SELECT kind, name, origin, text FROM " + table, 4),
        row -> new Definition(Kind.valueOf(row.get(0)), row.get(1), row.get(2), row.get(3)));
  }

  private static String temporaryTable() {
    return "temp.main." + StoreSql.name(TEMPORARY);
  }

  /** Whether it belongs to this connection, and ends with it. */
  public boolean isTemporary(Definition definition) {
    byName(definition.kind().namespace());
    return temporary.contains(definition);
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
    put(definition, false);
  }

  public void put(Definition definition, boolean isTemporary) {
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
    if (isTemporary) {
      connection.createTemporaryTable(
          TEMPORARY,
          "key VARCHAR PRIMARY KEY, kind VARCHAR, name VARCHAR, origin VARCHAR, text VARCHAR");
    } else {
      DatabaseFormat.admit(connection, definition.kind());
    }
    change("INSERT OR REPLACE INTO " + table(isTemporary) + " VALUES (" + values + ")");
  }

  public void remove(Definition definition) {
    change(
        "DELETE FROM "
            + table(isTemporary(definition))
            + " WHERE key = "
            + StoreSql.text(key(definition)));
  }

  private static String table(boolean isTemporary) {
    return isTemporary ? temporaryTable() : DatabaseFormat.DEFINITIONS;
  }

  private void change(String sql) {
    connection.update(sql);
    definitions = null;
  }

  private static String key(Definition definition) {
    return definition.kind().namespace() + " " + definition.name().toLowerCase(Locale.ROOT);
  }
}
