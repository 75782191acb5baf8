package org.ulamdb.bench.query;

import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.Callable;
import org.ulamdb.session.Database;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * Groups and joins on a key that differs in every world. If each of its values became a row that
 * carries all worlds, ten times the worlds would take a hundred times as long.
 */
@Command(
    name = "random-keys",
    description = "Time grouping and joining on a continuous random value.")
final class RandomKeyBenchmark implements Callable<Integer> {
  private static final String GROUP =
      "SELECT MAX(total) AS largest FROM (SELECT x, SUM(id) AS total FROM readings GROUP BY x)";
  private static final String JOIN =
      "SELECT SUM(a.id * b.x) AS total FROM readings a JOIN readings b ON a.x = b.x";

  @Option(names = "--rows", description = "Rows of the random table.")
  int rows = 1000;

  @Option(names = "--worlds", split = ",", paramLabel = "N", description = "The numbers of worlds.")
  List<Integer> worlds = List.of(1000, 10_000);

  @Mixin WorldScaling table = new WorldScaling();

  @Override
  public Integer call() throws IOException, SQLException {
    try (Client client = new Client(Database.inMemory())) {
      client.run(
          "CREATE TABLE readings AS SELECT id, Normal(0, 1) AS x FROM generate_series(1, "
              + rows
              + ") g(id)");
      Report.paragraph(
          "Median seconds from SQL text to SUMMARY, on "
              + Report.count(rows)
              + " rows with a Normal x.");
      table.header(worlds);
      table.measure(client, "GROUP BY x", GROUP, worlds);
      table.measure(client, "JOIN ON a.x = b.x", JOIN, worlds);
    }
    Report.machine();
    return table.exitStatus();
  }
}
