package org.ulamdb.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.sql.Date;
import java.sql.JDBCType;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Time;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.Calendar;
import java.util.List;
import java.util.TimeZone;
import org.junit.jupiter.api.Test;

class JdbcValuesTest extends JdbcTest {
  private static final LocalDateTime MOMENT =
      LocalDateTime.of(1969, 12, 31, 23, 59, 58, 123_456_000);
  private static final String TABLE =
      "CREATE TABLE t (a BOOLEAN, b TINYINT, c SMALLINT, d INT, e BIGINT, f DECIMAL(30,3), g DOUBLE, h VARCHAR, i DATE, j TIME, k TIMESTAMP)";

  private ResultSet firstRow(String sql) throws SQLException {
    ResultSet result = connection.createStatement().executeQuery(sql);
    assertThat(result.next()).isTrue();
    return result;
  }

  @Test
  void everyTypeComesBackAsItWentIn() throws SQLException {
    Object[] values = {
      true,
      -128,
      300,
      Integer.MIN_VALUE,
      Long.MAX_VALUE,
      new BigDecimal("123456789012345678901234567.890"),
      0.1 + 0.2,
      "\u00e9",
      Date.valueOf("1500-03-01"),
      new Time(Time.valueOf("23:59:58").getTime() + 123),
      Timestamp.valueOf(MOMENT)
    };
    run(TABLE);
    String insert = "INSERT INTO t VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)";
    rows(insert, values);
    try (PreparedStatement batch = connection.prepareStatement(insert)) {
      for (Object[] entry : List.of(values, new Object[values.length])) {
        set(batch, entry);
        batch.addBatch();
      }
      batch.executeBatch();
    }
    ResultSet result = connection.createStatement().executeQuery("SELECT * FROM t");
    ResultSetMetaData columns = result.getMetaData();
    for (Object[] expected : List.of(values, values, new Object[values.length])) {
      assertThat(result.next()).isTrue();
      for (int i = 1; i <= values.length; i++) {
        assertThat(result.getObject(i))
            .isEqualTo(expected[i - 1])
            .isEqualTo(result.getObject(columns.getColumnLabel(i)));
        assertThat(result.wasNull()).isEqualTo(expected[i - 1] == null);
        assertThat(columns.getColumnClassName(i)).isEqualTo(values[i - 1].getClass().getName());
        assertThat(JDBCType.valueOf(columns.getColumnType(i)).name())
            .isEqualTo(columns.getColumnTypeName(i));
      }
    }
    assertThat(result.getInt("D")).isZero();
    assertThat(List.of(columns.getPrecision(6), columns.getScale(6))).containsExactly(30, 3);
    assertThat(result.next()).isFalse();
    assertFails("24000", "not on a row", () -> result.getInt(1));
  }

  @Test
  void aHistogramIsAnArray() throws SQLException {
    run("SET iterations = 3");
    ResultSet result = firstRow("SELECT expected_sum_hist(2.5), CAST(NULL AS DOUBLE[])");
    assertThat(result.getMetaData().getColumnType(1)).isEqualTo(java.sql.Types.ARRAY);
    assertThat(result.getArray(1).getArray()).isEqualTo(new Double[] {2.5, 2.5, 2.5});
    assertThat(((java.sql.Array) result.getObject(1)).getArray(2, 5))
        .isEqualTo(new Double[] {2.5, 2.5});
    assertThat(result.getString(1)).isEqualTo("[2.5, 2.5, 2.5]");
    assertThat(result.getArray(2)).isNull();
  }

  @Test
  void noTimeZoneShiftsAValue() throws SQLException {
    TimeZone own = TimeZone.getDefault();
    try {
      for (String zone : List.of("Pacific/Kiritimati", "America/New_York", "Asia/Kathmandu")) {
        TimeZone.setDefault(TimeZone.getTimeZone(zone));
        assertThat(
                rows(
                    "SELECT ?, ?, ?",
                    Timestamp.valueOf(MOMENT),
                    Date.valueOf("2024-03-10"),
                    Time.valueOf("23:59:58")))
            .containsExactly("1969-12-31 23:59:58.123456|2024-03-10|23:59:58");
        ResultSet result =
            firstRow(
                "SELECT TIMESTAMP '1969-12-31 23:59:58.123456', TIMESTAMP '2024-03-10 02:30:00'");
        assertThat(result.getTimestamp(1).toLocalDateTime()).isEqualTo(MOMENT);
        assertThat(result.getDate(1).toLocalDate()).isEqualTo(MOMENT.toLocalDate());
        assertThat(result.getTime(1).toString()).isEqualTo("23:59:58");
        // New York's clocks skipped this time.
        assertThat(result.getObject(2, LocalDateTime.class)).isEqualTo("2024-03-10T02:30");
      }
    } finally {
      TimeZone.setDefault(own);
    }
  }

  @Test
  void aCalendarNamesTheZone() throws SQLException {
    Calendar tokyo = Calendar.getInstance(TimeZone.getTimeZone("Asia/Tokyo"));
    try (PreparedStatement statement = connection.prepareStatement("SELECT ?, ?, ?")) {
      statement.setTimestamp(1, new Timestamp(0), tokyo);
      statement.setObject(2, "2024-02-29", Types.DATE);
      statement.setObject(3, 1.255, JDBCType.DECIMAL, 2);
      ResultSet result = statement.executeQuery();
      result.next();
      assertThat(result.getString(1)).isEqualTo("1970-01-01 09:00:00");
      assertThat(result.getTimestamp(1, tokyo).toInstant()).isEqualTo(Instant.EPOCH);
      assertThat(result.getObject(2)).isEqualTo(Date.valueOf("2024-02-29"));
      assertThat(result.getObject(3)).isEqualTo(new BigDecimal("1.26"));
    }
  }

  @Test
  void gettersConvertOrRefuse() throws SQLException {
    ResultSet result = firstRow("SELECT 3000000000, -2.75e0, '12', 'x', TRUE, 1e300, NULL");
    assertThat(result.getDouble(1)).isEqualTo(3e9);
    assertThat(result.getInt(2)).isEqualTo(-2);
    assertThat(result.getBigDecimal(2)).isEqualTo("-2.75");
    assertThat(result.getObject(3, Long.class)).isEqualTo(12);
    assertThat(result.getInt(5)).isEqualTo(1);
    assertThat(result.getBoolean(1)).isTrue();
    assertThat(result.getObject(7)).isNull();
    assertFails("22003", "3000000000 does not fit", () -> result.getInt(1));
    assertFails("22003", "does not fit", () -> result.getFloat(6));
    assertFails("22018", "x", () -> result.getLong(4));
    assertFails("22018", "DATE", () -> result.getDate(1));
    assertFails("HYC00", "byte[]", () -> result.getBytes(4));
  }
}
