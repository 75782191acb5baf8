package org.ulamdb.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Properties;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ulamdb.session.IsolationTest;

/** What SQL can reach outside its database. */
class ExternalAccessTest {
  private static final String PLUGIN = "'" + IsolationTest.Meanwhile.class.getName() + "'";

  @TempDir Path folder;

  private Path database() {
    return folder.resolve("test.ulam");
  }

  private Connection connect(String property, boolean value) throws SQLException {
    Properties properties = new Properties();
    properties.put(property, value);
    return DriverManager.getConnection("jdbc:ulam:" + database(), properties);
  }

  private static void run(Connection connection, String... statements) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      for (String sql : statements) {
        statement.execute(sql);
      }
    }
  }

  private static void assertRefused(Connection connection, String reason, List<String> statements) {
    for (String sql : statements) {
      assertThatThrownBy(() -> run(connection, sql)).as(sql).hasMessageContaining(reason);
    }
  }

  /** Each way to name a data file or a jar, for a path without its ending. */
  private static List<String> usesOf(String stem) {
    return """
        SELECT * FROM '@.csv'
        SELECT * FROM '@*.csv'
        SELECT * FROM read_csv('@.csv')
        SELECT * FROM read_json('@.json')
        SELECT * FROM read_parquet('@.parquet')
        DESCRIBE '@.csv'
        EXPLAIN SELECT * FROM '@.csv'
        CREATE VIEW other AS SELECT * FROM '@.csv'
        CREATE FUNCTION other() AS (SELECT MAX(a) FROM '@.csv')
        COPY t FROM '@.csv'
        COPY t TO '@.parquet'
        CREATE VGFUNCTION other AS 'Other' USING JAR '@.jar'
        CREATE PROCESS other AS 'Other' USING JAR '@.jar'"""
        .replace("@", stem)
        .lines()
        .toList();
  }

  @Test
  void aConnectionWithoutAccessReachesNoFileAndNoClass() throws Exception {
    Path file = Files.writeString(folder.resolve("data.csv"), "a\n1\n");
    try (Connection free = connect("external_access", true);
        Connection confined = connect("external_access", false)) {
      run(
          free,
          "CREATE TABLE t (a INTEGER)",
          "CREATE VIEW v AS SELECT * FROM '" + file + "'",
          "CREATE FUNCTION f() AS (SELECT MAX(a) FROM v)",
          "CREATE VGFUNCTION own AS " + PLUGIN);
      assertRefused(
          confined,
          "cannot be turned on again",
          List.of("SET external_access = true", "RESET External_Access"));
      run(
          confined,
          "SET allow_jars = true",
          "INSERT INTO t VALUES (1)",
          "SELECT Normal(a, 1) FROM t");
      String reason = "external_access is off";
      // The same answer for a file that is missing, or SQL could learn which files exist.
      assertRefused(confined, reason, usesOf(folder.resolve("data").toString()));
      assertRefused(confined, reason, usesOf(folder.resolve("missing").toString()));
      assertRefused(
          confined,
          reason,
          List.of(
              "SELECT * FROM v",
              "DESCRIBE v",
              "SELECT f()",
              "SELECT own(1)",
              "SELECT create_variable('own', 1)",
              "CREATE VGFUNCTION other AS " + PLUGIN));
      assertThat(folder).isDirectoryNotContaining("glob:**.parquet");
      run(free, "SELECT own(f())");
    }
  }

  @Test
  void nothingIsPassedOnToTheStoreOrTheClassLoader() throws SQLException {
    String file = "'" + folder.resolve("data.txt") + "'";
    try (Connection connection = connect("external_access", true)) {
      run(connection, "CREATE TABLE t AS SELECT i FROM generate_series(1, 9) g(i)");
      assertRefused(
          connection,
          "There is no ",
          List.of(
              "SELECT * FROM read_text(" + file + ")",
              "SELECT * FROM glob(" + file + ")",
              "SELECT * FROM " + file.replace('\'', '"'),
              "SELECT current_setting('temp_directory')",
              "SET autoload_known_extensions = true"));
      assertRefused(
          connection,
          "Line 1, column 1: ",
          List.of("INSTALL " + file, "LOAD " + file, "ATTACH " + file, "PRAGMA version"));
      assertRefused(
          connection,
          "There is no model named",
          List.of("FORECAST SUM(i) FROM t USING i OPTION (MODEL = " + PLUGIN + ")"));
    }
  }

  @Test
  void anAddressIsRefusedBeforeAnythingConnects() throws Exception {
    try (ServerSocketChannel server = ServerSocketChannel.open();
        Connection connection = connect("external_access", true)) {
      server
          .bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0))
          .configureBlocking(false);
      String address = "http://127.0.0.1:" + server.socket().getLocalPort() + "/data";
      run(connection, "CREATE TABLE t (a INTEGER)");
      assertRefused(connection, "is an address", usesOf(address));
      assertThatThrownBy(() -> DriverManager.getConnection("jdbc:ulam:" + address))
          .hasMessageContaining("is an address");
      assertThat(server.accept()).as("a waiting connection").isNull();
    }
  }

  @Test
  void aJarThatOnlyTheDatabaseNamesNeedsPermission() throws Exception {
    Path named = emptyJar("named.jar");
    emptyJar("stored.jar");
    try (Connection connection = connect("allow_jars", false)) {
      run(connection, "CREATE VGFUNCTION own AS " + PLUGIN + " USING JAR '" + named + "'");
    }
    try (Connection connection = connect("allow_jars", false)) {
      run(connection, "SELECT own(1)");
    }
    // Now the database is as another process would have left it.
    try (Connection store = DriverManager.getConnection("jdbc:duckdb:" + database())) {
      run(
          store,
          "UPDATE \"$ulam\".definitions SET text = replace(text, 'named.jar', 'stored.jar')");
    }
    try (Connection wary = connect("allow_jars", false);
        Connection trusting = connect("allow_jars", true)) {
      run(trusting, "SELECT own(1)");
      assertRefused(wary, "--allow-jars", List.of("SELECT own(1)", "DESCRIBE SELECT own(1)"));
      run(wary, "SHOW FUNCTIONS", "DROP VGFUNCTION own");
    }
  }

  /** The class itself is found on the class path. */
  private Path emptyJar(String name) throws IOException {
    Path jar = folder.resolve(name);
    new JarOutputStream(Files.newOutputStream(jar), new Manifest()).close();
    return jar;
  }
}
