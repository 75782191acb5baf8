package org.ulamdb.bench.query;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ulamdb.session.Database;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The experiment of the MCDB paper's section 13. */
@Command(name = "mcdb", description = "Time the MCDB paper's queries Q1 to Q11 on TPC-H.")
final class McdbBenchmark implements Callable<Integer> {
  @Option(names = "--queries", split = ",", paramLabel = "N", description = "The queries to run.")
  List<Integer> numbers = IntStream.rangeClosed(1, 11).boxed().toList();

  @Option(names = "--worlds", split = ",", paramLabel = "N", description = "The numbers of worlds.")
  List<Integer> worlds = List.of(1, 10, 100, 1000);

  @Option(
      names = "--scale",
      description = "TPC-H's scale factor. The database is kept in bench/target.")
  double scale = 1;

  @Option(
      names = "--database",
      description = "A database from the generate command, in place of --scale.")
  @Nullable Path database;

  @Mixin WorldScaling table = new WorldScaling();

  @Override
  public Integer call() throws IOException, SQLException {
    try (Client client = new Client(Database.open(database == null ? generated() : database))) {
      double items = client.run("SELECT COUNT(*) AS items FROM lineitem").get(0).number("items");
      Report.paragraph(
          "Median seconds from SQL text to SUMMARY, on TPC-H with "
              + Report.count((long) items)
              + " line items.");
      table.header(worlds);
      for (int number : numbers) {
        McdbQuery query = McdbQuery.read(number);
        query.definitions().forEach(client::run);
        table.measure(client, query.toString(), query.select(), worlds);
      }
    }
    Report.machine();
    return table.exitStatus();
  }

  private Path generated() throws IOException {
    Path file = Path.of("bench", "target", "tpch-" + scale + ".ulam");
    if (!Files.exists(file)) {
      // An interrupted run must not leave a file that passes for complete.
      Path unfinished = file.resolveSibling("unfinished.ulam");
      TpchGenerator.generate(unfinished, scale);
      Files.move(unfinished, file);
    }
    return file;
  }
}
