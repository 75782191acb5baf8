package org.ulamdb.catalog;

import java.util.List;
import org.ulamdb.spi.UlamException;
import org.ulamdb.store.StoreConnection;

/**
 * The version of the database file's format. It marks a new database as Ulam's, and checks an
 * existing one.
 *
 * <p>A file has the oldest format that can hold what is in it, so an older release opens it for as
 * long as it can read all of it.
 */
public final class DatabaseFormat {
  /** The newest format. It adds parameters to the first. */
  public static final int VERSION = 2;

  private static final int FIRST_VERSION = 1;

  static final String DEFINITIONS = "\"$ulam\".definitions";
  private static final String VERSIONS = "\"$ulam\".format";

  private DatabaseFormat() {}

  /** Sets up an empty database, and refuses one that this release cannot read. */
  public static void prepare(StoreConnection connection) {
    List<List<String>> schemas =
        connection.queryText("SELECT DISTINCT schema_name FROM duckdb_tables()", 1);
    if (schemas.isEmpty()) {
      create(connection);
      return;
    }
    if (!schemas.contains(List.of("$ulam"))) {
      throw new UlamException(
          UlamException.Kind.RESOURCE,
          "This is a DuckDB database, but not one that Ulam made. Export its tables as Parquet"
              + " files and read those.");
    }
    long version = connection.queryLong("SELECT version FROM " + VERSIONS);
    if (version > VERSION) {
      throw new UlamException(
          UlamException.Kind.RESOURCE,
          "This database has format %s, and this Ulam reads formats up to %s. Use a newer Ulam."
              .formatted(version, VERSION));
    }
  }

  /** Moves a database to the format that a kind of definition needs, in the open transaction. */
  static void admit(StoreConnection connection, Definition.Kind kind) {
    if (kind == Definition.Kind.PARAMETER) {
      connection.update(
          "UPDATE %s SET version = %s WHERE version < %<s".formatted(VERSIONS, VERSION));
    }
  }

  private static void create(StoreConnection connection) {
    connection.begin();
    connection.update("CREATE SCHEMA \"$ulam\"");
    connection.update("CREATE TABLE " + VERSIONS + " AS SELECT " + FIRST_VERSION + " AS version");
    connection.update(
        "CREATE TABLE "
            + DEFINITIONS
            + " (key VARCHAR PRIMARY KEY, kind VARCHAR NOT NULL, name VARCHAR NOT NULL,"
            + " origin VARCHAR NOT NULL, text VARCHAR NOT NULL)");
    connection.commit();
  }
}
