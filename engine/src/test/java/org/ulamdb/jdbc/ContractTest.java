package org.ulamdb.jdbc;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringReader;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.JDBCType;
import java.sql.ParameterMetaData;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.SQLType;
import java.sql.Statement;
import java.sql.Time;
import java.sql.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import javax.sql.rowset.CachedRowSet;
import javax.sql.rowset.RowSetProvider;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** The corners of {@code java.sql} that pools, frameworks and tools rely on. */
class ContractTest extends JdbcTest {
  private static final String KEYS =
      """
      CREATE TABLE t (a INTEGER, b VARCHAR, c DATE UNIQUE, d INTEGER, PRIMARY KEY (b, a), UNIQUE (d, c));
      CREATE TABLE u (loose INTEGER UNIQUE, tight INTEGER NOT NULL UNIQUE);
      CREATE TABLE v (loose INTEGER UNIQUE)""";

  private ResultSet query(String sql) throws SQLException {
    return connection.createStatement().executeQuery(sql);
  }

  @Test
  void bothKindsOfStatementKeepTheirOptions() throws SQLException {
    for (Statement statement :
        List.of(connection.createStatement(), connection.prepareStatement("SELECT 1"))) {
      assertThat(statement.isPoolable()).isEqualTo(statement instanceof PreparedStatement);
      assertThat(statement.getFetchDirection()).isEqualTo(ResultSet.FETCH_FORWARD);
      statement.setEscapeProcessing(false);
      statement.setCursorName("unused");
      statement.setPoolable(true);
      statement.setMaxFieldSize(10);
      assertThat(statement.isPoolable()).isTrue();
      assertThat(statement.getMaxFieldSize()).isEqualTo(10);
      assertFails("HY024", "negative", () -> statement.setMaxFieldSize(-1));
      assertFails("HY024", "negative", () -> statement.setFetchSize(-1));
      assertFails("HY024", "negative", () -> statement.setQueryTimeout(-1));
      statement.close();
      assertFails("HY010", "closed", () -> statement.setPoolable(false));
    }
  }

  /** In milliseconds, the last would wrap round to 0.7 seconds. */
  @Test
  void longTimeoutsDoNotOverflow() throws SQLException {
    Statement statement = connection.createStatement();
    for (int seconds : new int[] {30 * 86_400, Integer.MAX_VALUE, 4_294_968}) {
      statement.setQueryTimeout(seconds);
      assertThat(statement.getQueryTimeout()).isEqualTo(seconds);
      assertThat(rows(statement.executeQuery("SELECT 1"))).containsExactly("1");
    }
  }

  @Test
  void theFieldSizeCutsOnlyTextAndOnlyBetweenCharacters() throws SQLException {
    Statement statement = connection.createStatement();
    statement.setMaxFieldSize(3);
    assertThat(
            rows(
                statement.executeQuery("SELECT 'abcdef', 'ééé', 'a😀', 123456, DATE '2020-01-02'")))
        .containsExactly("abc|é|a|123456|2020-01-02");
  }

  @Test
  void askingForNoGeneratedKeysIsAllowed() throws SQLException {
    Statement statement = connection.createStatement();
    int none = Statement.NO_GENERATED_KEYS;
    assertThat(statement.execute("CREATE TABLE t (a INTEGER)", none)).isFalse();
    assertThat(statement.executeUpdate("INSERT INTO t VALUES (1), (2)", none)).isEqualTo(2);
    assertThat(statement.executeLargeUpdate("DELETE FROM t", none)).isEqualTo(2);
    assertThat(statement.getGeneratedKeys().next()).isFalse();
    assertFails(
        "HYC00", "no keys", () -> statement.execute("SELECT 1", Statement.RETURN_GENERATED_KEYS));
  }

  @Test
  void aPreparedStatementTakesNoOtherText() throws SQLException {
    PreparedStatement statement = connection.prepareStatement("SELECT 1");
    assertFails("HY010", "its own SQL", () -> statement.execute("SELECT 2"));
    assertFails("HY010", "its own SQL", () -> statement.executeQuery("SELECT 2"));
    assertFails("HY010", "its own SQL", () -> statement.addBatch("SELECT 2"));
  }

  @Test
  void closingOnCompletionWaitsForTheCallersClose() throws SQLException {
    Statement statement = connection.createStatement();
    statement.closeOnCompletion();
    ResultSet first = statement.executeQuery("SELECT 1");
    ResultSet second = statement.executeQuery("SELECT 2");
    first.close();
    assertThat(rows(second)).containsExactly("2");
    assertThat(statement.isClosed()).isTrue();
  }

  /** What the result says of its place before each call of next, and after the last. */
  private static List<String> places(ResultSet rows) throws SQLException {
    List<String> places = new ArrayList<>();
    for (boolean more = true; more; more = rows.next()) {
      places.add(place(rows));
    }
    places.add(place(rows));
    return places;
  }

  private static String place(ResultSet rows) throws SQLException {
    return (rows.isBeforeFirst() ? "before" : "")
        + (rows.isFirst() ? "first " : "")
        + (rows.isLast() ? "last " : "")
        + (rows.isAfterLast() ? "after" : "")
        + (rows.getRow() > 0 ? rows.getString(1) : "");
  }

  @Test
  void aResultKnowsItsPlace() throws SQLException {
    assertThat(places(query("SELECT 1 WHERE false"))).containsExactly("", "");
    assertThat(places(connection.getMetaData().getTables(null, null, "%", null)))
        .containsExactly("", "");
    assertThat(places(connection.getMetaData().getCatalogs())).containsExactly("", "");
    assertThat(places(connection.getMetaData().getTableTypes()))
        .containsExactly("before", "first TABLE", "last VIEW", "after");
    List<String> many = places(query("SELECT * FROM generate_series(1, 4096)"));
    assertThat(many).startsWith("before", "first 1", "2").endsWith("4095", "last 4096", "after");
    assertThat(many.subList(2047, 2050)).containsExactly("2047", "2048", "2049");
    Statement limited = connection.createStatement();
    limited.setMaxRows(1);
    assertThat(places(limited.executeQuery("SELECT * FROM generate_series(1, 4096)")))
        .containsExactly("before", "first last 1", "after");
  }

  @Test
  void keysAreListedAsIndexes() throws SQLException {
    run(KEYS);
    DatabaseMetaData meta = connection.getMetaData();
    assertThat(
            rows(
                meta.getIndexInfo(null, null, "T", true, false),
                "INDEX_NAME",
                "NON_UNIQUE",
                "ORDINAL_POSITION",
                "COLUMN_NAME"))
        .containsExactly(
            "t_c_key|false|1|c",
            "t_d_c_key|false|1|d",
            "t_d_c_key|false|2|c",
            "t_pkey|false|1|b",
            "t_pkey|false|2|a");
    assertThat(rows(meta.getPrimaryKeys(null, null, "t"), "COLUMN_NAME", "KEY_SEQ", "PK_NAME"))
        .containsExactly("a|2|t_pkey", "b|1|t_pkey");
  }

  private List<String> bestIdentifier(String table, boolean nullable) throws SQLException {
    return rows(
        connection
            .getMetaData()
            .getBestRowIdentifier(null, null, table, DatabaseMetaData.bestRowSession, nullable),
        "COLUMN_NAME",
        "TYPE_NAME",
        "SCOPE",
        "PSEUDO_COLUMN");
  }

  @Test
  void theBestRowIdentifierIsAKey() throws SQLException {
    run(KEYS);
    assertThat(bestIdentifier("t", true)).containsExactly("b|VARCHAR|2|1", "a|INTEGER|2|1");
    assertThat(bestIdentifier("u", true)).containsExactly("tight|INTEGER|2|1");
    assertThat(bestIdentifier("v", true)).containsExactly("loose|INTEGER|2|1");
    assertThat(bestIdentifier("v", false)).isEmpty();
  }

  @Test
  void listingsConvertLikeOtherResults() throws SQLException {
    run(KEYS);
    ResultSet columns = connection.getMetaData().getColumns(null, null, "t", "a");
    assertThat(columns.next()).isTrue();
    assertThat(columns.getObject("COLUMN_NAME", String.class)).isEqualTo("a");
    assertThat(columns.getObject("DATA_TYPE", Integer.class)).isEqualTo(Types.INTEGER);
    assertThat(columns.getObject("DATA_TYPE", long.class)).isEqualTo(Types.INTEGER);
    assertThat(columns.getObject("SOURCE_DATA_TYPE", Short.class)).isNull();
    assertThat(
            connection.getMetaData().getImportedKeys(null, null, "t").findColumn("DEFERRABILITY"))
        .isEqualTo(14);
  }

  @Test
  void aCachedRowSetExecutesAndHoldsEveryType() throws SQLException {
    CachedRowSet cached = RowSetProvider.newFactory().createCachedRowSet();
    cached.setUrl(url);
    cached.setCommand(
        "SELECT ? AS a, TIME '12:34:56' AS t, DATE '2020-01-02' AS d, TIMESTAMP '2020-01-02 03:04:05' AS s, 1.50 AS n, CAST('[1, 2]' AS DOUBLE[]) AS r, NULL AS z");
    cached.setInt(1, 7);
    cached.execute();
    assertThat(cached.next()).isTrue();
    assertThat(cached.getInt("a")).isEqualTo(7);
    assertThat(cached.getTime("t")).isEqualTo(Time.valueOf("12:34:56"));
    assertThat(cached.getDate("d")).hasToString("2020-01-02");
    assertThat(cached.getTimestamp("s")).hasToString("2020-01-02 03:04:05.0");
    assertThat(cached.getBigDecimal("n")).isEqualTo("1.50");
    assertThat((Object[]) cached.getArray("r").getArray()).containsExactly(1.0, 2.0);
    assertThat(cached.getObject("z")).isNull();

    CachedRowSet listing = RowSetProvider.newFactory().createCachedRowSet();
    listing.populate(connection.getMetaData().getTypeInfo());
    assertThat(listing.size()).isEqualTo(JdbcType.all().size());
  }

  @Test
  void whatGetObjectGivesIsCopiedWithoutLoss() throws SQLException {
    run("CREATE TABLE t (t TIME, r DOUBLE[])");
    ResultSet source = query("SELECT TIME '23:59:58.123456', CAST('[0.1, 1e300]' AS DOUBLE[])");
    source.next();
    rows("INSERT INTO t VALUES (?, ?)", source.getObject(1), source.getObject(2));
    rows(
        "INSERT INTO t VALUES (NULL, ?)",
        connection.createArrayOf("DOUBLE", new Object[] {1, 2.5}));
    assertThat(rows("SELECT * FROM t"))
        .containsExactly(source.getString(1) + "|" + source.getString(2), "null|[1.0, 2.5]");
    assertThat(rows(source.getArray(2).getResultSet(1, 1))).containsExactly("1|0.1");
  }

  @Test
  void zerosThatPadADecimalChangeNothing() throws SQLException {
    for (String exact :
        List.of("12345678901234567890.123456789", "-0.1", "0", "1" + "0".repeat(37))) {
      assertThat(rows("SELECT ?", new BigDecimal(exact).setScale(50))).containsExactly(exact);
    }
    BigDecimal tooLong = new BigDecimal("12345678901234567890.12" + "3".repeat(30));
    PreparedStatement statement = connection.prepareStatement("SELECT ?, ?, ?");
    statement.setObject(1, tooLong, Types.DECIMAL, 2);
    statement.setObject(2, tooLong, Types.VARCHAR);
    statement.setObject(3, new BigDecimal("1.25"), Types.OTHER, 0);
    assertThat(rows(statement.executeQuery()))
        .containsExactly("12345678901234567890.12|" + tooLong + "|1.25");
  }

  @Test
  void textPassesThroughStreams() throws Exception {
    PreparedStatement statement = connection.prepareStatement("SELECT ?, ?");
    statement.setCharacterStream(1, new StringReader("abcdef"), 3);
    statement.setClob(2, new StringReader("long text"));
    ResultSet row = statement.executeQuery();
    row.next();
    assertThat(row.getString(1)).isEqualTo("abc");
    assertThat(row.getAsciiStream(2)).asString(US_ASCII).isEqualTo("long text");
  }

  @Test
  void aConnectionTakesWhatToolsTellIt() throws SQLException {
    connection.setTypeMap(connection.getTypeMap());
    connection.setClientInfo("ApplicationName", "tool");
    assertThat((Throwable) connection.getWarnings()).hasMessageContaining("ApplicationName");
    assertThat(connection.getCatalog()).isNull();
    assertThat(connection.getSchema()).isNull();
  }

  private ResultSet onRow() throws SQLException {
    ResultSet row = connection.getMetaData().getTableTypes();
    row.next();
    return row;
  }

  @Test
  void noCallFailsWithAnythingButAnSqlException() throws Exception {
    Map<Class<?>, Callable<Object>> objects =
        Map.of(
            Connection.class, () -> connection,
            Statement.class, connection::createStatement,
            PreparedStatement.class, () -> connection.prepareStatement("SELECT ?"),
            ParameterMetaData.class,
                () -> connection.prepareStatement("SELECT ?").getParameterMetaData(),
            ResultSet.class, this::onRow,
            ResultSetMetaData.class, () -> onRow().getMetaData(),
            DatabaseMetaData.class, connection::getMetaData);
    List<String> faults = new ArrayList<>();
    for (Map.Entry<Class<?>, Callable<Object>> kind : objects.entrySet()) {
      for (Method method : kind.getKey().getMethods()) {
        if (kind.getKey() == Connection.class && method.getName().matches("close|abort")) {
          continue;
        }
        for (int number : new int[] {0, 1, 99}) {
          Object[] arguments =
              Stream.of(method.getParameterTypes()).map(type -> argument(type, number)).toArray();
          try {
            method.invoke(kind.getValue().call(), arguments);
          } catch (InvocationTargetException e) {
            if (!(e.getCause() instanceof SQLException)) {
              faults.add(method + ": " + e.getCause());
            }
          }
        }
      }
    }
    assertThat(faults).isEmpty();
  }

  private static @Nullable Object argument(Class<?> type, int number) {
    if (type.isPrimitive()) {
      return type == boolean.class ? (Object) false : (Object) (byte) number;
    }
    return Map.<Class<?>, Object>of(
            String.class,
            "x",
            Class.class,
            String.class,
            Properties.class,
            new Properties(),
            Object[].class,
            new Object[] {"x"},
            SQLType.class,
            JDBCType.VARCHAR)
        .get(type);
  }
}
