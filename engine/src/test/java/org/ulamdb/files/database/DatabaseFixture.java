package org.ulamdb.files.database;

import com.google.common.base.Throwables;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Properties;
import org.ulamdb.files.FileFixture;
import org.ulamdb.spi.UlamException;
import org.ulamdb.store.StoreSql;

/** Sets up other databases through their own drivers. */
abstract class DatabaseFixture extends FileFixture {
  static void execute(String url, String password, String... statements) {
    Properties properties = new Properties();
    if (!password.isEmpty()) {
      properties.setProperty("password", password);
    }
    try (Connection connection = DriverManager.getConnection(url, properties);
        Statement statement = connection.createStatement()) {
      for (String sql : statements) {
        statement.execute(sql);
      }
    } catch (SQLException e) {
      throw new AssertionError(e);
    }
  }

  static String call(String url, String query, String options) {
    return "read_jdbc(%s, %s%s)"
        .formatted(
            StoreSql.text(url), StoreSql.text(query), options.isEmpty() ? "" : ", " + options);
  }

  /** All that a user or a log can see of a script's error. */
  String everythingShown(String script) {
    UlamException error = database.error(script);
    return Throwables.getStackTraceAsString(error) + error.position();
  }
}
