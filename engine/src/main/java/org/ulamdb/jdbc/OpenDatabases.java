package org.ulamdb.jdbc;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.ulamdb.session.Database;
import org.ulamdb.session.Session;
import org.ulamdb.spi.UlamException;
import org.ulamdb.store.HardLinks;

/**
 * The open databases that JDBC connections share, with a count of the connections to each. Each is
 * closed with its last connection.
 */
final class OpenDatabases {
  private static final String MEMORY = "memory:";

  /**
   * Other drivers' ways to ask for memory or to pass settings, which would name a new file here.
   */
  private static final Pattern FOREIGN = Pattern.compile("^(?i:mem:|:memory:|file:)|[;?]\\w+=");

  /** By name or by real path. */
  private static final Map<Object, Shared> OPEN = new HashMap<>();

  private OpenDatabases() {}

  private static final class Shared {
    final Database database;
    int connections;

    Shared(Database database) {
      this.database = database;
    }
  }

  /** A session, which keeps its database open. */
  record Lease(Object key, Session session) {
    void close() {
      try {
        session.close();
      } finally {
        release(key);
      }
    }
  }

  /** Connects to the database that the rest of a URL names. */
  static synchronized Lease lease(String location) {
    if (FOREIGN.matcher(location).find() || location.equals(MEMORY)) {
      throw UlamException.invalidStatement(
          "The URL must be jdbc:ulam:, jdbc:ulam:memory:NAME or jdbc:ulam:PATH. Pass settings as properties.");
    }
    Object key;
    if (location.isEmpty() || location.startsWith(MEMORY)) {
      key = location.isEmpty() ? new Object() : location;
      OPEN.computeIfAbsent(key, name -> new Shared(Database.inMemory()));
    } else {
      key = openFile(location);
    }
    Shared shared = Objects.requireNonNull(OPEN.get(key));
    shared.connections++;
    try {
      return new Lease(key, shared.database.connect());
    } catch (UlamException e) {
      release(key);
      throw e;
    }
  }

  private static Path openFile(String location) {
    Database opened = null;
    try {
      Path file = Database.file(location);
      for (Object key : OPEN.keySet()) {
        if (key instanceof Path open && HardLinks.isSameFile(open, file)) {
          return open;
        }
      }
      opened = Database.open(file);
      // A new file has no real path until it has been made.
      Path real = file.toRealPath();
      OPEN.put(real, new Shared(opened));
      return real;
    } catch (IOException | InvalidPathException e) {
      if (opened != null) {
        opened.close();
      }
      throw new UlamException(
          UlamException.Kind.RESOURCE, "Cannot open " + location + " (" + e + ").", null, e);
    }
  }

  private static synchronized void release(Object key) {
    Shared shared = Objects.requireNonNull(OPEN.get(key));
    if (--shared.connections == 0) {
      OPEN.remove(key);
      shared.database.close();
    }
  }
}
