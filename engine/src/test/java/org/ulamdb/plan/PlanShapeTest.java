package org.ulamdb.plan;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.ulamdb.testing.TestDatabase;

/** What the planner does that no result shows. */
class PlanShapeTest {
  private static TestDatabase database;

  @BeforeAll
  static void createTables() {
    database = new TestDatabase();
    database.run(
        """
        CREATE TABLE t AS SELECT i AS id, i % 3 AS g FROM generate_series(1, 9) s(i);
        CREATE TABLE item AS SELECT i % 9 AS id, i % 2 AS kind, 0.5 * i AS price FROM generate_series(1, 90) s(i);
        CREATE TABLE spread AS SELECT i AS g, 1 + i AS sd FROM generate_series(0, 2) s(i);
        CREATE TABLE r AS SELECT id, g, Normal(id, 1) AS x, Poisson(2) AS n, Bernoulli(0.5) AS b FROM t;
        """);
  }

  @AfterAll
  static void close() {
    database.close();
  }

  private static List<String> plan(String query) {
    return database.column("EXPLAIN " + query).stream()
        .map(line -> line.toString().strip())
        .toList();
  }

  /** The nodes above the store's first query. */
  private static List<String> executorPart(String query) {
    return plan(query).stream()
        .takeWhile(line -> !line.startsWith("StoreQuery"))
        .map(line -> line.replaceFirst("^(Instantiate \\w+|\\w+).*", "$1"))
        .filter(name -> !Set.of("Sort", "Inference", "Project").contains(name))
        .toList();
  }

  @Test
  void ordinaryFiltersAndJoinsComeBeforeInstantiate() {
    String query =
        "SELECT AVG(x) FROM r JOIN item USING (id) LEFT JOIN spread USING (g) WHERE kind = 1 AND sd > 1";
    assertThat(executorPart(query)).containsExactly("Aggregate", "Instantiate Normal", "Seed");
    assertThat(plan(query)).contains("Filter kind = 1");
  }

  @Test
  void aVariableIsDrawnOnlyWhereARandomFilterKeepsItsRow() {
    assertThat(executorPart("SELECT SUM(x) FROM r WHERE b = 1"))
        .containsExactly(
            "Aggregate", "Instantiate Normal", "Seed", "Filter", "Instantiate Bernoulli", "Seed");
  }

  @Test
  void aQueryThatUsesNoVariableIsOrdinary() {
    assertThat(
            plan("SELECT g, COUNT(*) FROM (SELECT g, id, SUM(x) FROM r GROUP BY g, id) GROUP BY g"))
        .noneMatch(line -> line.matches("(Inference|Instantiate|Seed).*"));
  }

  @Test
  void aCorrelatedParameterQueryIsAJoinInTheStore() {
    String query =
        "FOR EACH v IN t WITH z AS Normal(SELECT 0, sd FROM spread WHERE g = v.g) SELECT z.value";
    assertThat(executorPart(query)).containsExactly("Instantiate Normal", "Seed");
    assertThat(plan(query))
        .anyMatch(line -> line.startsWith("Join"))
        .noneMatch(line -> line.matches("(Apply|Subquery).*"));
  }

  @Test
  void aParameterTableStaysOrdinaryInALoopOverRandomRows() {
    String query =
        "FOR EACH v IN (SELECT * FROM r WHERE b = 1) WITH c AS DiscreteChoice(SELECT price FROM item WHERE kind = v.g) SELECT c.value";
    assertThat(plan(query)).filteredOn(line -> line.startsWith("Instantiate Bernoulli")).hasSize(1);
  }

  @Test
  void neitherASubqueryNorAnOrLeavesACrossJoin() {
    String pairs = "SELECT COUNT(*) FROM r a, r b WHERE ";
    assertThat(
            plan(
                pairs + "a.n = b.n AND EXISTS (SELECT 1 FROM r c WHERE c.id = a.id AND c.x < b.x)"))
        .doesNotContain("Join inner");
    assertThat(plan(pairs + "(a.id = b.id AND a.b = 1) OR (a.id = b.id AND b.n = 2)"))
        .contains("Join inner on id = id0");
  }

  @Test
  void onlyARandomKeyIsSplit() {
    assertThat(executorPart("SELECT n, COUNT(*) FROM r GROUP BY n"))
        .containsExactly("Aggregate", "Split", "Instantiate Poisson", "Seed");
    assertThat(executorPart("SELECT g, SUM(n) FROM r GROUP BY g")).doesNotContain("Split");
  }

  @Test
  void anOrdinaryLimitOrKeyFilterComesBeforeInstantiate() {
    assertThat(executorPart("SELECT x FROM r ORDER BY id LIMIT 2"))
        .containsExactly("Instantiate Normal", "Seed");
    assertThat(plan("SELECT s FROM (SELECT g, SUM(x) AS s FROM r GROUP BY g) WHERE g = 1"))
        .containsSubsequence("StoreQuery", "Filter g = 1");
  }

  @Test
  void rowsThatAJoinMultipliesAreSummedBeforeTheirVariableIsDrawn() {
    String query =
        "SELECT SUM(price * x) FROM r JOIN item USING (id) WITH RESULTDISTRIBUTION MONTECARLO(5) WORLDS";
    assertThat(plan("ANALYZE " + query)).anyMatch(line -> line.startsWith("StoreQuery  [8 rows"));
  }

  @Test
  void anEarlierWithIsDrawnOnceForAllItsReaders() {
    String query =
        "FOR EACH v IN t WITH a AS Gamma(2, 2) WITH n AS Poisson(a.value) SELECT a.value + n.value FROM a, n";
    assertThat(executorPart(query)).containsOnlyOnce("Instantiate Gamma");
  }
}
