package org.ulamdb.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Properties;
import org.junit.jupiter.api.Test;

/** Setting a {@code $name} from Java. */
class ModelParametersTest {
  private static String value(PreparedStatement query) throws SQLException {
    try (ResultSet rows = query.executeQuery()) {
      assertThat(rows.next()).isTrue();
      return rows.getString(1);
    }
  }

  @Test
  void aKeptPlanFollowsSet() throws SQLException {
    try (Connection connection = DriverManager.getConnection("jdbc:ulam:");
        Statement statement = connection.createStatement()) {
      statement.execute("CREATE PARAMETER word = 'a'");
      statement.execute("CREATE VIEW words AS SELECT $word AS word");
      try (PreparedStatement set = connection.prepareStatement("SET $word = ?");
          PreparedStatement query = connection.prepareStatement("SELECT word || ? FROM words")) {
        query.setString(1, "!");
        for (String word : List.of("b", "b", "b", "'; DROP VIEW words; --", "$word")) {
          set.setString(1, word);
          set.execute();
          assertThat(value(query)).isEqualTo(word + "!");
        }
        statement.execute("CREATE OR REPLACE PARAMETER word = 'c'");
        assertThat(value(query)).isEqualTo("c!");
      }
    }
  }

  @Test
  void aPropertyWaitsForItsParameter() throws SQLException {
    Properties properties = new Properties();
    properties.put("$stock", 80);
    properties.put("$prise", "2.5");
    try (Connection connection = DriverManager.getConnection("jdbc:ulam:", properties);
        Statement statement = connection.createStatement();
        PreparedStatement query = connection.prepareStatement("SELECT $stock")) {
      statement.execute("CREATE PARAMETER stock = 100");
      statement.execute("CREATE PARAMETER price = 1.5");
      assertThat(value(query)).isEqualTo("80");
      assertThat(query.getWarnings().getMessage()).contains("$prise", "Did you mean $price?");
      statement.execute("SET $stock = 5");
      assertThat(value(query)).isEqualTo("5");
      statement.execute("RESET $stock");
      assertThat(value(query)).isEqualTo("80");
      assertThatThrownBy(() -> statement.execute("CREATE PARAMETER prise = 1"))
          .hasMessageContaining("cannot be '2.5'");
    }
  }
}
