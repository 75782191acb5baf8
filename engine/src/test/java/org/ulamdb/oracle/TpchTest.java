package org.ulamdb.oracle;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.trino.tpch.TpchColumn;
import io.trino.tpch.TpchEntity;
import io.trino.tpch.TpchTable;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.ulamdb.testing.Answer;
import org.ulamdb.testing.TestDatabase;

/**
 * The 22 queries of TPC-H must give DuckDB's answers: on ordinary tables, and in every world of
 * random tables that can take only one value, which sends the queries through the bundle executor.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class TpchTest {
  private static final double SCALE = 0.01;
  private static final int WORLDS = 2;
  private static final Set<String> RANDOM_KEYS = Set.of("c_nationkey", "n_regionkey", "p_size");

  private final Reference reference = new Reference();
  private final TestDatabase ordinary = new TestDatabase();
  private final TestDatabase degenerate = new TestDatabase();

  @BeforeAll
  void load(@TempDir Path folder) throws IOException {
    for (TpchTable<?> table : TpchTable.getTables()) {
      String name = table.getTableName();
      Path text = write(table, folder.resolve(name + ".tbl"));
      Path parquet = folder.resolve(name + ".parquet");
      String definitions =
          table.getColumns().stream()
              .map(column -> column.getColumnName() + " " + type(column))
              .collect(joining(", "));
      reference.run("CREATE TABLE %s (%s)".formatted(name, definitions));
      reference.run("COPY %s FROM '%s' (DELIMITER '|', HEADER false)".formatted(name, text));
      reference.run("COPY %s TO '%s'".formatted(name, parquet));
      ordinary.run("CREATE TABLE %s AS SELECT * FROM '%s'".formatted(name, parquet));
      String draws = table.getColumns().stream().map(TpchTest::drawn).collect(joining(", "));
      degenerate.run(
          "CREATE TABLE stored_%s AS SELECT * FROM '%s';".formatted(name, parquet)
              + "CREATE TABLE %s AS SELECT %s FROM stored_%s WHERE Bernoulli(1) = 1"
                  .formatted(name, draws, name));
    }
    // A plan with a needless cross join would run for hours.
    degenerate.session().set("timeout", "60");
  }

  @AfterAll
  void close() {
    reference.close();
    ordinary.close();
    degenerate.close();
  }

  static IntStream numbers() {
    return IntStream.rangeClosed(1, 22);
  }

  @ParameterizedTest
  @MethodSource("numbers")
  void onOrdinaryTables(int number) throws IOException {
    String query = query(number, ordinary);
    Rows.requireSameInOrder("Q" + number, expected(query), ordinary.rows(query));
  }

  @ParameterizedTest
  @MethodSource("numbers")
  void onRandomTablesWithOneValue(int number) throws IOException {
    String query = query(number, degenerate);
    Answer answer =
        degenerate.run(query + " WITH RESULTDISTRIBUTION MONTECARLO(" + WORLDS + ") WORLDS");
    // At this scale Q17 sums no rows, and a random SUM of none is 0.
    List<List<@Nullable Object>> expected =
        expected(number == 17 ? "SELECT coalesce((" + query + "), 0)" : query);
    for (int world = 1; world <= WORLDS; world++) {
      Rows.requireSame("Q" + number + " in world " + world, expected, Rows.ofWorld(answer, world));
    }
  }

  private List<List<@Nullable Object>> expected(String query) {
    List<List<@Nullable Object>> rows = reference.run(query);
    assertThat(rows).as("DuckDB's answer").isNotEmpty();
    return rows;
  }

  /** The text of a query, after the view that comes before it, if any, has been created. */
  private String query(int number, TestDatabase database) throws IOException {
    try (InputStream in = TpchTable.class.getResourceAsStream("queries/q" + number + ".sql")) {
      String text = new String(in.readAllBytes(), UTF_8).replaceAll("(?m)^--.*", "");
      List<String> statements = List.of(text.strip().split(";"));
      for (String view : statements.subList(0, statements.size() - 1)) {
        reference.run(view);
        database.run(view);
      }
      return statements.get(statements.size() - 1);
    }
  }

  private static Path write(TpchTable<?> table, Path file) throws IOException {
    try (Writer out = Files.newBufferedWriter(file)) {
      for (TpchEntity row : table.createGenerator(SCALE, 1, 1)) {
        String line = row.toLine();
        out.append(line, 0, line.lastIndexOf('|')).append('\n');
      }
    }
    return file;
  }

  private static String type(TpchColumn<?> column) {
    return switch (column.getType().getBase()) {
      case IDENTIFIER -> "BIGINT";
      case DOUBLE -> "DECIMAL(15, 2)";
      case INTEGER, DATE, VARCHAR -> column.getType().getBase().name();
    };
  }

  private static String drawn(TpchColumn<?> column) {
    String name = column.getColumnName();
    if (RANDOM_KEYS.contains(name)) {
      return "DiscreteUniform(%s, %s) AS %s".formatted(name, name, name);
    }
    return type(column).startsWith("DECIMAL") ? "Normal(%s, 0) AS %s".formatted(name, name) : name;
  }
}
