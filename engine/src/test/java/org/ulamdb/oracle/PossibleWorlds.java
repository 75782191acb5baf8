package org.ulamdb.oracle;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.session.PlotMode;
import org.ulamdb.session.ScriptStatement;
import org.ulamdb.session.StatementResult;
import org.ulamdb.testing.Answer;
import org.ulamdb.testing.TestDatabase;

/**
 * The oracle. Each world of a database is written out as ordinary tables in plain DuckDB, and a
 * query must give in that world what its text gives there.
 */
public final class PossibleWorlds implements AutoCloseable {
  private static final Pattern OUTER_JOIN = Pattern.compile("(?i)(LEFT|RIGHT|FULL) JOIN");

  private final TestDatabase database = new TestDatabase();
  private final Reference reference = new Reference();
  private final int worlds;

  /** Runs a script, and writes out so many worlds of all the tables that it leaves. */
  public PossibleWorlds(String setup, int worlds) {
    this.worlds = worlds;
    database.run(setup);
    // The engine leaves its ordinary parts to DuckDB's optimizer, so the judge must do without.
    reference.run("PRAGMA disable_optimizer");
    for (int world = 1; world <= worlds; world++) {
      reference.run("CREATE SCHEMA world" + world);
    }
    for (Object name : database.run("SHOW TABLES").column("name")) {
      Answer table = ask("SELECT * FROM \"" + name + '"', "WORLDS");
      List<ColumnSchema> fields = table.fields().subList(1, table.fields().size());
      for (int world = 1; world <= worlds; world++) {
        reference.run("USE world" + world);
        reference.createTable(String.valueOf(name), fields, Rows.ofWorld(table, world));
      }
    }
  }

  /**
   * Checks a query in every world, its FREQUENCYTABLE, and that the number of threads is
   * immaterial. The query must not draw by itself, and its rows must not depend on an order that it
   * leaves open.
   *
   * @return the number of worlds in which it has a row
   */
  public int check(String query) {
    return check(query, SumReadings.of(query));
  }

  /** The same, but DuckDB is given another query, which must mean the same. */
  public int check(String query, String equivalent) {
    return check(query, Stream.of(equivalent));
  }

  private int check(String query, Stream<String> readings) {
    database.session().set("threads", "1");
    Answer alone = ask(query, "WORLDS");
    List<List<List<@Nullable Object>>> expected = worldsOfFirstToFit(readings, alone);
    if (alone.rows().size() != expected.stream().mapToInt(List::size).sum()) {
      throw new AssertionError("There are rows outside the worlds:\n" + alone);
    }
    Rows.requireSame("FREQUENCYTABLE", frequencies(alone), frequencyTable(query));
    requireAmongDrawnRows(query, alone);
    database.session().set("threads", "3");
    Rows.requireSame("The run on three threads", alone.rows(), ask(query, "WORLDS").rows());
    return (int) expected.stream().filter(rows -> !rows.isEmpty()).count();
  }

  /** DuckDB's rows in each world. If no reading gives the engine's, it fails for the first. */
  private List<List<List<@Nullable Object>>> worldsOfFirstToFit(
      Stream<String> readings, Answer answer) {
    List<AssertionError> misfits = new ArrayList<>();
    for (String reading : readings.toList()) {
      List<List<List<@Nullable Object>>> expected = new ArrayList<>();
      try {
        for (int world = 1; world <= worlds; world++) {
          reference.run("USE world" + world);
          expected.add(reference.run(reading));
          Rows.requireSame("World " + world, expected.get(world - 1), Rows.ofWorld(answer, world));
        }
        return expected;
      } catch (AssertionError misfit) {
        misfits.add(misfit);
      }
    }
    throw misfits.get(0);
  }

  /**
   * Checks a query of ordinary tables as it is, with no RESULTDISTRIBUTION clause.
   *
   * @return whether it has a row
   */
  public boolean checkOrdinary(String query, boolean ordered) {
    List<List<@Nullable Object>> expected = reference.run(query);
    if (ordered) {
      Rows.requireSameInOrder("The result", expected, database.rows(query));
    } else {
      Rows.requireSame("The result", expected, database.rows(query));
    }
    return !expected.isEmpty();
  }

  /** Counting empty groups adds rows to a world. It changes none, but for an outer join's NULLs. */
  private void requireAmongDrawnRows(String query, Answer inWorlds) {
    if (OUTER_JOIN.matcher(query).find()) {
      return;
    }
    ScriptStatement statement = ScriptStatement.split(clause(query, "FREQUENCYTABLE")).get(0);
    try (StatementResult drawn = database.session().execute(statement, PlotMode.ALWAYS)) {
      Rows.requireAmong(
          "The drawn rows",
          withoutShares(Answer.drain(drawn).rows()),
          withoutShares(frequencies(inWorlds)));
    }
  }

  private static List<List<@Nullable Object>> withoutShares(List<List<@Nullable Object>> table) {
    return table.stream().map(row -> row.subList(0, row.size() - 1)).toList();
  }

  private List<List<@Nullable Object>> frequencyTable(String query) {
    return ask(query, "FREQUENCYTABLE").rows();
  }

  /** From the engine's own worlds, because DuckDB's rounding would tell other rows apart. */
  private List<List<@Nullable Object>> frequencies(Answer answer) {
    Map<List<@Nullable Object>, Set<@Nullable Object>> holders = new HashMap<>();
    for (List<@Nullable Object> row : answer.rows()) {
      List<@Nullable Object> values = new ArrayList<>(row.subList(1, row.size()));
      // Adding zero makes the two zeros one.
      values.replaceAll(value -> value instanceof Double real ? (Object) (real + 0.0) : value);
      holders.computeIfAbsent(values, absent -> new HashSet<>()).add(row.get(0));
    }
    List<List<@Nullable Object>> table = new ArrayList<>();
    holders.forEach(
        (values, holding) -> {
          List<@Nullable Object> row = new ArrayList<>(values);
          row.add((double) holding.size() / worlds);
          table.add(row);
        });
    return table;
  }

  private Answer ask(String query, String form) {
    return database.run(clause(query, form));
  }

  private String clause(String query, String form) {
    return query + "\nWITH RESULTDISTRIBUTION MONTECARLO(" + worlds + ") " + form;
  }

  @Override
  public void close() {
    try (reference) {
      database.close();
    }
  }
}
