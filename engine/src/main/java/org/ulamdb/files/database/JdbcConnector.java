package org.ulamdb.files.database;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.ServiceLoader;
import java.util.concurrent.ConcurrentHashMap;
import java.util.jar.JarFile;
import org.jspecify.annotations.Nullable;
import org.ulamdb.files.access.FilePaths;
import org.ulamdb.grammar.Passwords;
import org.ulamdb.spi.UlamException;

/** Finds the user's driver for a URL, and connects with it. Its errors hold no password. */
final class JdbcConnector {
  /** A driver may load native code or start threads, so each set of jars is loaded once. */
  private static final Map<List<Path>, ClassLoader> LOADERS = new ConcurrentHashMap<>();

  private static final String SQLITE_READ_ONLY = "1";

  private final JdbcRequest request;
  private final @Nullable String password;

  JdbcConnector(JdbcRequest request) {
    this.request = request;
    if (request.url().matches("(?is)jdbc:(duckdb|ulam):.*")) {
      throw UlamException.unsupported(
          "A DuckDB or Ulam database is read with read_duckdb('file', 'table').");
    }
    if (!request.url().startsWith("jdbc:")) {
      throw UlamException.invalidStatement(
          "A JDBC URL starts with jdbc:, as in 'jdbc:postgresql://host/database' or 'jdbc:sqlite:file'.");
    }
    String variable = request.passwordVariable();
    password = variable == null ? request.password() : System.getenv(variable);
    if (variable != null && password == null) {
      // The name is not repeated, in case it is the password itself.
      throw UlamException.invalidStatement(
          "The environment variable that is named for the password is not set.");
    }
  }

  boolean isSqlite() {
    return request.url().startsWith("jdbc:sqlite:");
  }

  /** A connection in a transaction that only reads, and that the caller rolls back. */
  Connection connect() throws SQLException {
    Properties properties = new Properties();
    Optional.ofNullable(request.user()).ifPresent(user -> properties.setProperty("user", user));
    Optional.ofNullable(password).ifPresent(text -> properties.setProperty("password", text));
    if (isSqlite()) {
      // It cannot be made read-only later, and would create a file that is missing.
      properties.setProperty("open_mode", SQLITE_READ_ONLY);
    }
    Connection connection = driver().connect(request.url(), properties);
    if (connection == null) {
      throw noDriver();
    }
    try {
      ifSupported(() -> connection.setReadOnly(true));
      // PostgreSQL streams a result only within a transaction.
      ifSupported(() -> connection.setAutoCommit(false));
      return connection;
    } catch (SQLException | RuntimeException e) {
      connection.close();
      throw e;
    }
  }

  interface DriverCall {
    void run() throws SQLException;
  }

  static void ifSupported(DriverCall call) throws SQLException {
    try {
      call.run();
    } catch (SQLFeatureNotSupportedException unsupported) {
      // The rows can be read all the same.
    }
  }

  private Driver driver() throws SQLException {
    ClassLoader loader =
        request.jars().isEmpty()
            ? Objects.requireNonNullElse(
                Thread.currentThread().getContextClassLoader(), getClass().getClassLoader())
            : LOADERS.computeIfAbsent(
                request.jars().stream().map(FilePaths::local).toList(), JdbcConnector::loader);
    for (Driver driver : ServiceLoader.load(Driver.class, loader)) {
      // A driver may log a URL that it cannot parse.
      if (driver.acceptsURL(Passwords.masked(request.url()))) {
        return driver;
      }
    }
    throw noDriver();
  }

  private static ClassLoader loader(List<Path> jars) {
    List<URL> urls = new ArrayList<>();
    for (Path jar : jars) {
      try {
        new JarFile(jar.toFile()).close();
        urls.add(jar.toUri().toURL());
      } catch (IOException e) {
        throw new UlamException(
            UlamException.Kind.RESOURCE, "There is no readable jar file at " + jar + ".", null, e);
      }
    }
    // Ulam's own libraries are not the driver's business.
    return new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
  }

  private UlamException noDriver() {
    return UlamException.invalidStatement(
        request.jars().isEmpty()
            ? "No driver on the class path takes the URL %s. Check it, or name the driver's jar, as in read_jdbc(..., jar => 'driver.jar')."
                .formatted(request.label())
            : "No driver in %s takes the URL %s. Check both."
                .formatted(String.join(", ", request.jars()), request.label()));
  }

  /** The cause is left out, as its message may hold a password. */
  UlamException failure(UlamException.Kind kind, String what, Throwable cause) {
    List<String> passwords = new ArrayList<>(Passwords.in(request.url()));
    Optional.ofNullable(password).ifPresent(passwords::add);
    String reason =
        cause instanceof SQLException ? String.valueOf(cause.getMessage()) : cause.toString();
    reason = Passwords.removed(reason, passwords).strip().replaceAll("\\s*\\n\\s*", " ");
    return new UlamException(
        kind,
        "%s %s: %s%s".formatted(what, request.label(), reason, reason.endsWith(".") ? "" : "."));
  }
}
