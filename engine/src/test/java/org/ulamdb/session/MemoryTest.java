package org.ulamdb.session;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ulamdb.bundle.DataType;
import org.ulamdb.spi.UlamException;
import org.ulamdb.store.Store;
import org.ulamdb.store.StoreConnection;
import org.ulamdb.testing.TestDatabase;

/** One limit covers the store and the simulations, and changes no answer. */
class MemoryTest {
  private static final String ROWS =
      """
      CREATE TABLE item AS
        SELECT i, i % 1000 AS g, 'item number ' || i AS label FROM generate_series(1, 200000) s(i);
      CREATE TABLE sale AS SELECT i, g, label, DiscreteUniform(0, g) AS n FROM item""";

  private final TestDatabase database = new TestDatabase();

  @AfterEach
  void stillWorks() {
    try (database) {
      assertThat(database.value("SELECT 'yes'")).isEqualTo("yes");
    }
  }

  @Test
  void theStoreGivesUpTheSimulationsShareWhileOneRuns() {
    try (Store store = Store.inMemory();
        StoreConnection connection = store.connect()) {
      store.memory().set(64 << 20);
      store.memory().startSimulation();
      store.memory().startSimulation();
      assertThat(storeLimit(connection) + store.memory().simulationBytes()).isEqualTo(64 << 20);
      assertThat(store.memory().stateBytes(32 << 20)).isEqualTo(16 << 20);
      store.memory().endSimulation();
      store.memory().set(32 << 20);
      assertThat(storeLimit(connection)).isEqualTo(16 << 20);
      store.memory().endSimulation();
      assertThat(storeLimit(connection)).isEqualTo(32 << 20);
    }
  }

  @Test
  void theHeapIsNamedOnlyWhenItIsTheBound() {
    try (Store store = Store.inMemory()) {
      UlamException error = new UlamException(UlamException.Kind.RESOURCE, "Raise memory_limit.");
      store.memory().set(64 << 20);
      assertThat(store.memory().explain(error)).hasMessage("Raise memory_limit.");
      store.memory().set(2 * Runtime.getRuntime().maxMemory());
      assertThat(store.memory().explain(error)).hasMessageEndingWith("with -Xmx.");
    }
  }

  private static long storeLimit(StoreConnection connection) {
    try (var limit =
        connection.query(
            "SELECT parse_formatted_bytes(current_setting('memory_limit'))",
            List.of(DataType.BIGINT))) {
      limit.next();
      return (Long) limit.get(0);
    }
  }

  /** The rows take about 20 MB in the heap, where 8 are for rows. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT g, SUM(n), MAX(CASE WHEN n > 0 THEN label END) FROM sale GROUP BY g # WORLDS",
        "BEGIN; CREATE TABLE t AS SELECT 1 AS a; SELECT SUM(n * length(label || n)) FROM sale # WORLDS",
        "SET integration = 'worlds'; SET iterations = 4; SELECT expected_sum(length(label || n)) FROM sale",
        "SELECT SUM(s.n) FROM sale s WHERE s.label || s.n LIKE '%7' # SUMMARY"
      })
  void spilledRowsGiveTheSameAnswer(String text) {
    String script = text.replace("#", "WITH RESULTDISTRIBUTION MONTECARLO(3)");
    try (TestDatabase roomy = new TestDatabase()) {
      roomy.run(ROWS);
      database.run(ROWS + "; SET memory_limit = '32MiB'");
      assertThat(database.rows(script)).isNotEmpty().isEqualTo(roomy.rows(script));
    }
  }

  @Test
  void whatCannotSpillFailsCleanly() {
    database.run(ROWS + "; SET memory_limit = '32MiB'");
    for (String query :
        List.of(
            "SELECT COUNT(DISTINCT label || n) FROM sale",
            "FOR EACH v IN item WITH c AS DiscreteChoice(SELECT i FROM item o WHERE o.label = v.label) SELECT c.value FROM c")) {
      database.run("CREATE OR REPLACE TABLE large AS " + query);
      UlamException error =
          database.error("SELECT MAX(x) FROM large l(x) WITH RESULTDISTRIBUTION MONTECARLO(2)");
      assertThat(error.kind()).isEqualTo(UlamException.Kind.RESOURCE);
      assertThat(error).hasMessageContaining("memory_limit");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT SUM(Normal(1 / (i - 5), 1)) FROM generate_series(1, 9) g(i)",
        "SELECT expected_sum(Normal(1 / (i - 5), 1)) FROM generate_series(1, 9) g(i)",
        "CREATE TABLE t AS FORECAST SUM(1 / (i - 5)) FROM generate_series(1, 9) g(i) USING i"
      })
  void anErrorInStreamedRowsKeepsItsReason(String statement) {
    assertThat(database.error(statement)).hasMessageContaining("Division by zero");
  }
}
