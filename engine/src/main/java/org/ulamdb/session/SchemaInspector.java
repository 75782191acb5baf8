package org.ulamdb.session;

import com.google.common.collect.ImmutableMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.catalog.Definition;
import org.ulamdb.grammar.UlamParser.DescribeContext;
import org.ulamdb.grammar.UlamParser.IdentifierContext;
import org.ulamdb.grammar.UlamParser.QueryStatementContext;
import org.ulamdb.sql.build.FunctionResolver;
import org.ulamdb.sql.build.ModelParameters;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.store.StoreSql;
import org.ulamdb.store.StoredTable;
import org.ulamdb.store.StoredTables;

/**
 * Lists the relations, columns, keys and functions that a session sees, for tools. Asking draws
 * nothing and opens no transaction.
 */
public final class SchemaInspector {
  private final Session session;

  /**
   * A column of a table, a view or a random table.
   *
   * @param keyPosition its place in the primary key, from 1, or 0
   * @param defaultSql its default, or empty
   */
  public record Column(
      ColumnSchema field, boolean random, boolean nullable, int keyPosition, String defaultSql) {}

  /** A table's PRIMARY KEY or one of its UNIQUE constraints, with the columns in its order. */
  public record Key(String table, boolean primary, List<String> columns) {}

  SchemaInspector(Session session) {
    this.session = session;
  }

  /** The kind of each relation as SHOW TABLES names it, by name. Names ignore letter case. */
  public SortedMap<String, String> relations() {
    return session.inspect(work -> new ShowStatements(work).relations());
  }

  /**
   * The columns of a relation.
   *
   * @throws org.ulamdb.spi.UlamException if there is none of that name, or it uses what is gone
   */
  public List<Column> columns(String relation) {
    ScriptStatement describe = ScriptStatement.split("DESCRIBE " + StoreSql.name(relation)).get(0);
    return session.inspect(
        work -> {
          IdentifierContext name = ((DescribeContext) describe.parse()).name;
          ShowStatements listings = new ShowStatements(work);
          return listings.columns(listings.described(name), name);
        });
  }

  /** A relation's keys, the primary one first. Only a table has any. */
  public List<Key> keys(String relation) {
    return session.inspect(
        work ->
            work.tables.find(relation).map(table -> keys(work.tables, table)).orElse(List.of()));
  }

  private static List<Key> keys(StoredTables tables, StoredTable table) {
    List<String> primary = tables.primaryKey(table);
    return Stream.concat(Stream.of(primary), tables.uniqueKeys(table).stream())
        .filter(columns -> !columns.isEmpty())
        .distinct()
        .map(columns -> new Key(table.name(), columns.equals(primary), columns))
        .toList();
  }

  /** Each parameter's value in this session, as text, in the order of the names. */
  public Map<String, String> parameters() {
    return session.inspect(
        work -> {
          ModelParameters parameters = work.compiler().parameters();
          return parameters.all().stream()
              .collect(
                  ImmutableMap.toImmutableMap(
                      Definition::name, each -> parameters.inSession(each).text()));
        });
  }

  public List<FunctionResolver.Entry> functions() {
    return session.inspect(work -> work.functions.all());
  }

  /** The columns that a statement would return, if it is a query. */
  public Optional<List<ColumnSchema>> fieldsOf(ScriptStatement statement) {
    return session.inspect(
        work ->
            statement.parse() instanceof QueryStatementContext select
                ? Optional.of(Rels.fields(work.planResult(work.compiler().query(select.query()))))
                : Optional.empty());
  }
}
