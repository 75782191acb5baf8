package org.ulamdb.files.database;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ulamdb.files.access.ReadRequest;
import org.ulamdb.grammar.Passwords;

/**
 * A request for the rows of a query in another database.
 *
 * @param passwordVariable the environment variable that holds the password
 * @param jars where the driver is, if not on the class path
 */
public record JdbcRequest(
    String url,
    String query,
    @Nullable String user,
    @Nullable String password,
    @Nullable String passwordVariable,
    List<String> jars)
    implements ReadRequest {
  /** The URL without its credentials and parameters, for plans and messages. */
  public String label() {
    return Passwords.masked(url).replaceFirst("(?s)[?;].*", "").replaceFirst("\\*+@", "***@");
  }

  /** The query, for which a table's name may stand. */
  String sql() {
    return query.matches("[\\w.]+") ? "SELECT * FROM " + query : query;
  }

  boolean spellsPassword() {
    return password != null || !Passwords.in(url).isEmpty();
  }

  /** All that says where it connects, with which code and with whose rights. */
  JdbcRequest withoutQuery() {
    return new JdbcRequest(url, "", user, password, passwordVariable, jars);
  }

  @Override
  public String toString() {
    return label();
  }
}
