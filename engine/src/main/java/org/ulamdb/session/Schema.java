package org.ulamdb.session;

import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import org.ulamdb.bundle.Field;
import org.ulamdb.grammar.UlamParser.DescribeContext;
import org.ulamdb.grammar.UlamParser.IdentifierContext;
import org.ulamdb.grammar.UlamParser.QueryStatementContext;
import org.ulamdb.sql.FunctionNames;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.store.Quote;

/** What a session's database holds, for tools. Asking draws nothing and opens no transaction. */
public final class Schema {
  private final Session session;

  /**
   * A column of a table, a view or a random table.
   *
   * @param keyPosition its place in the primary key, from 1, or 0
   * @param defaultSql its default, or empty
   */
  public record Column(
      Field field, boolean random, boolean nullable, int keyPosition, String defaultSql) {}

  Schema(Session session) {
    this.session = session;
  }

  /** The kind of each relation as SHOW TABLES names it, by name. Names ignore letter case. */
  public SortedMap<String, String> relations() {
    return session.inspect(work -> new Listings(work).relations());
  }

  /**
   * The columns of a relation.
   *
   * @throws org.ulamdb.spi.UlamException if there is none of that name, or it uses what is gone
   */
  public List<Column> columns(String relation) {
    Statement describe = Statement.split("DESCRIBE " + Quote.name(relation)).get(0);
    return session.inspect(
        work -> {
          IdentifierContext name = ((DescribeContext) describe.parse()).name;
          Listings listings = new Listings(work);
          return listings.columns(listings.described(name), name);
        });
  }

  public List<FunctionNames.Entry> functions() {
    return session.inspect(work -> work.functions.all());
  }

  /** The columns that a statement would return, if it is a query. */
  public Optional<List<Field>> fieldsOf(Statement statement) {
    return session.inspect(
        work ->
            statement.parse() instanceof QueryStatementContext select
                ? Optional.of(Rels.fields(work.planResult(work.compiler().query(select.query()))))
                : Optional.empty());
  }
}
