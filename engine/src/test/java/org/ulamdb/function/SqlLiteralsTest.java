package org.ulamdb.function;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.ulamdb.bundle.BoxedValues;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.function.SampleValues.Column;

/** A literal reaches the store with its type and its exact value. */
final class SqlLiteralsTest {
  @Test
  void everySampleComesBackUnchanged() throws SQLException {
    try (Connection connection = DriverManager.getConnection("jdbc:duckdb:");
        Statement statement = connection.createStatement()) {
      for (Column column : SampleValues.ALL) {
        for (Object value : column.values()) {
          String literal = SqlLiterals.sql(column.type(), value);
          try (ResultSet row =
              statement.executeQuery(
                  "SELECT typeof(%1$s), %2$s"
                      .formatted(literal, readable(column.type(), literal)))) {
            assertThat(row.next()).isTrue();
            assertThat(row.getString(1).replace("\"", "")).isEqualTo(column.type().toString());
            assertThat(row.getObject(2))
                .as(literal)
                .isEqualTo(stored(ColumnVector.constant(column.type(), value)));
          }
        }
      }
    }
  }

  /** As a vector holds it, so that the driver's calendar plays no part. */
  private static String readable(DataType type, String literal) {
    return switch (type.kind()) {
      case DATE -> literal + " - DATE '1970-01-01'";
      case TIME, TIMESTAMP -> "epoch_us(" + literal + ")";
      case DOUBLE, DECIMAL, VARCHAR -> literal;
      default -> literal + "::BIGINT";
    };
  }

  private static @Nullable Object stored(ColumnVector value) {
    if (value.isNull(0) || value.type().storage() != DataType.Storage.LONG) {
      return BoxedValues.get(value, 0);
    }
    return value.getLong(0);
  }
}
