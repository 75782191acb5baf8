package org.ulamdb.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.DatabaseMetaData;
import java.sql.PreparedStatement;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class MetaDataTest extends JdbcTest {
  private DatabaseMetaData metaData;

  @BeforeEach
  void createTables() throws SQLException {
    run(
        """
        CREATE TABLE Stock_1 (item VARCHAR, shop INT, price DECIMAL(9,2) NOT NULL DEFAULT 1 CHECK (price > 0), PRIMARY KEY (shop, item));
        CREATE TABLE stockx1 (a INT);
        CREATE VIEW cheap AS SELECT a FROM stockx1;
        CREATE TABLE demand AS SELECT item, Poisson(3) AS units FROM stock_1;
        CREATE FUNCTION twice(x) AS 2 * x
        """);
    metaData = connection.getMetaData();
  }

  @Test
  void listsTables() throws SQLException {
    assertThat(
            rows(metaData.getTables(null, null, "%", null), "TABLE_NAME", "TABLE_TYPE", "REMARKS"))
        .containsExactly(
            "Stock_1|TABLE|table",
            "stockx1|TABLE|table",
            "cheap|VIEW|view",
            "demand|VIEW|random table");
    assertThat(rows(metaData.getTables("", "%", "STOCK\\_1", new String[] {"TABLE"}), "TABLE_NAME"))
        .containsExactly("Stock_1");
    assertThat(rows(metaData.getTables(null, "other", null, null))).isEmpty();
    assertThat(rows(metaData.getTableTypes())).containsExactly("TABLE", "VIEW");
  }

  @Test
  void listsColumnsAndKeys() throws SQLException {
    assertThat(
            rows(
                metaData.getColumns(null, null, "demand", null),
                "COLUMN_NAME",
                "TYPE_NAME",
                "REMARKS"))
        .containsExactly("item|VARCHAR|", "units|BIGINT|random");
    assertThat(
            rows(
                metaData.getColumns(null, null, "%", "pr_ce"),
                "ORDINAL_POSITION",
                "DATA_TYPE",
                "COLUMN_SIZE",
                "DECIMAL_DIGITS",
                "IS_NULLABLE"))
        .containsExactly("3|" + Types.DECIMAL + "|9|2|NO");
    assertThat(rows(metaData.getPrimaryKeys(null, null, "stock_1"), "COLUMN_NAME", "KEY_SEQ"))
        .containsExactly("item|2", "shop|1");
    assertThat(rows(metaData.getPrimaryKeys(null, null, "stockx1"))).isEmpty();
  }

  @Test
  void aBrokenViewHidesNothingAndAbortsNothing() throws SQLException {
    run("BEGIN; ALTER TABLE stockx1 RENAME COLUMN a TO b");
    assertThat(rows(metaData.getColumns(null, null, null, null), "COLUMN_NAME"))
        .containsExactly("item", "units", "item", "shop", "price", "b");
    assertThat(connection.getWarnings().getMessage()).contains("cheap");
    run("DROP VIEW cheap");
    connection.commit();
  }

  @Test
  void listsTypesAndFunctions() throws SQLException {
    assertThat(rows(metaData.getTypeInfo(), "TYPE_NAME"))
        .hasSize(12)
        .contains("DECIMAL", "TIMESTAMP");
    assertThat(rows(metaData.getFunctions(null, null, null), "FUNCTION_NAME"))
        .contains("Normal", "twice", "sqrt");
    assertThat(metaData.getDatabaseProductName() + " " + metaData.getDriverVersion())
        .matches("Ulam \\d+\\.\\d+.*");
  }

  @Test
  void everyQuestionWithoutArgumentsHasAnAnswer() throws Exception {
    for (java.lang.reflect.Method method : DatabaseMetaData.class.getMethods()) {
      if (method.getParameterCount() == 0) {
        assertThat(method.invoke(metaData)).as(method.getName()).isNotNull();
      }
    }
  }

  @Test
  void describesAQueryBeforeItRuns() throws SQLException {
    PreparedStatement statement =
        connection.prepareStatement(
            "SELECT SUM(units) AS total FROM demand WHERE item = ? WITH RESULTDISTRIBUTION MONTECARLO(?) WORLDS");
    assertThat(statement.getParameterMetaData().getParameterCount()).isEqualTo(2);
    assertThat(statement.getMetaData()).isNull();
    statement.setInt(2, 1_000_000_000);
    ResultSetMetaData columns = statement.getMetaData();
    assertThat(columns.getColumnLabel(2) + " " + columns.getColumnTypeName(2))
        .isEqualTo("total BIGINT");
    assertThat(connection.prepareStatement("DELETE FROM stockx1").getMetaData()).isNull();
  }

  @Test
  void showCreateGivesAStatementThatRuns() throws SQLException {
    run("ALTER TABLE demand RENAME TO sales");
    assertThat(rows("SHOW CREATE sales"))
        .containsExactly("CREATE TABLE \"sales\" AS SELECT item, Poisson(3) AS units FROM stock_1");
    List<String> columns = rows("DESCRIBE stock_1");
    run("DROP TABLE stock_1 CASCADE; " + rows("SHOW CREATE TABLE stock_1").get(0));
    assertThat(rows("DESCRIBE stock_1")).isEqualTo(columns);
    assertFails("23000", "CHECK", () -> run("INSERT INTO stock_1 VALUES ('a', 1, 0)"));
  }
}
