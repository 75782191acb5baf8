package org.ulamdb.bench.query;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;

import io.trino.tpch.TpchTable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ulamdb.session.Database;
import picocli.CommandLine.Option;

/** The sections of {@code bench/run peers} that run on TPC-H, all on every core. */
final class TpchComparisons {
  private static final int CORES = Runtime.getRuntime().availableProcessors();
  private static final int WORLDS = 1000;
  private static final int OPTIONS_QUERY = 8;
  private static final int WALKS_QUERY = 3;

  /** The JIT compiler needs about so many plans of each query to finish with the planner. */
  private static final int PLANNING_ROUNDS = 100;

  private static final String HEAP = "-Xmx2g";

  /** The queries that NumPy has, each with the worlds that take a core a few seconds at most. */
  static final Map<Integer, Integer> NUMPY_WORLDS_PER_CORE =
      Map.of(1, 496, 2, 48, 3, 16, 6, 48, 7, 48, 8, 16, 9, 96, 10, 496, 11, 496);

  @Option(
      names = "--queries",
      split = ",",
      paramLabel = "N",
      description = "MCDB's queries to run.")
  List<Integer> numbers = IntStream.rangeClosed(1, 11).boxed().toList();

  @Option(
      names = "--naive-seconds",
      description = "The time after which the naive method stops short of its 20 worlds.")
  double naiveSeconds = 8;

  @Option(
      names = "--scale",
      description = "TPC-H's scale factor. The database is kept in bench/target.")
  double scale = 1;

  @Option(
      names = "--database",
      description = "A database from the generate command, in place of --scale.")
  @Nullable Path database;

  /** Work with Ulam and DuckDB, each on a copy of the database. */
  private interface Comparison {
    void run(Client client, DuckDb duckDb) throws IOException;
  }

  void mcdbQueries(Scorecard card, NumPy numPy, int repeats) throws IOException, SQLException {
    compare(
        (client, duckDb) -> {
          double items = client.run("SELECT COUNT(*) AS n FROM lineitem").get(0).number("n");
          Report.paragraph(
              ("MCDB's queries on %s line items, in seconds for 1,000 worlds on %s cores. The peers"
                      + " are scaled from the worlds in brackets.")
                  .formatted(Report.count((long) items), CORES));
          Report.header(List.of("query", "Ulam", "naive", "NumPy", "over naive", "over NumPy"));
          for (int number : numbers) {
            Report.row(mcdbRow(McdbQuery.read(number), client, duckDb, card, numPy, repeats));
          }
        });
  }

  private List<String> mcdbRow(
      McdbQuery query, Client client, DuckDb duckDb, Scorecard card, NumPy numPy, int repeats)
      throws IOException {
    query.definitions().forEach(client::run);
    Outcome naive = query.simulation().naive(client, naiveSeconds);
    Outcome ulam = query.simulation().bundled(client, WORLDS, repeats);
    Optional<Outcome> arrays = inNumPy(query, numPy, duckDb, CORES);
    card.compare(query + ", naive", ulam.answer(), naive.answer());
    arrays.ifPresent(peer -> card.compare(query + " in NumPy", ulam.answer(), peer.answer()));
    double seconds = ulam.secondsFor(WORLDS);
    double overNaive = naive.secondsFor(WORLDS) / seconds;
    // Q8 is nearly all VG function, so its target is against NumPy.
    boolean isOptions = query.number() == OPTIONS_QUERY;
    return List.of(
        query.toString(),
        Report.figure(seconds),
        scaled(naive),
        arrays.map(TpchComparisons::scaled).orElse(Scorecard.NONE),
        isOptions ? Report.figure(overNaive) : card.atLeast(query + " over naive", overNaive, 30),
        arrays
            .map(peer -> peer.secondsFor(WORLDS) / seconds)
            .map(over -> isOptions ? card.atLeast("Q8 over NumPy", over, 4) : Report.figure(over))
            .orElse(Scorecard.NONE));
  }

  static Optional<Outcome> inNumPy(McdbQuery query, NumPy numPy, DuckDb duckDb, int cores)
      throws IOException {
    Integer worlds = NUMPY_WORLDS_PER_CORE.get(query.number());
    if (worlds == null) {
      return Optional.empty();
    }
    query.definitions().stream()
        .filter(definition -> definition.startsWith("CREATE OR REPLACE VIEW"))
        .filter(view -> query.number() != WALKS_QUERY) // Its view is of a random table.
        .forEach(duckDb::rows);
    String model = "q" + query.number();
    String input = Files.readString(Path.of("bench", "numpy-inputs", model + ".sql"));
    return numPy.run(model, duckDb, input, worlds * cores, cores, 1).map(NumPy.Tuned::outcome);
  }

  private static String scaled(Outcome peer) {
    return "%s [%s]".formatted(Report.figure(peer.secondsFor(WORLDS)), peer.answer().worlds());
  }

  void ordinaryQueries(Scorecard card, int repeats) throws IOException, SQLException {
    compare(
        (client, duckDb) -> {
          double[] totals = new double[2];
          double worst = 0;
          int worstNumber = 0;
          List<String> queries = new ArrayList<>();
          for (int number = 1; number <= 22; number++) {
            queries.add(ordinaryQuery(number, client, duckDb));
          }
          for (int round = 0; round < PLANNING_ROUNDS; round++) {
            queries.forEach(query -> client.run("EXPLAIN " + query));
          }
          for (int number = 1; number <= queries.size(); number++) {
            String query = queries.get(number - 1);
            card.check("TPC-H Q" + number, haveSameRows(client.run(query), duckDb.rows(query)));
            double[] seconds =
                Timing.inTurn(
                    3 * repeats, List.of(() -> client.run(query), () -> duckDb.rows(query)));
            System.err.printf(
                Locale.ROOT, "TPC-H Q%d: %.3f and %.3f seconds.%n", number, seconds[0], seconds[1]);
            Arrays.setAll(totals, system -> totals[system] + seconds[system]);
            if (seconds[0] / seconds[1] > worst) {
              worst = seconds[0] / seconds[1];
              worstNumber = number;
            }
          }
          Report.header(
              List.of("ordinary TPC-H", "Ulam", "DuckDB alone", "ratio", "worst query's ratio"));
          Report.row(
              List.of(
                  "22 queries, in seconds",
                  Report.figure(totals[0]),
                  Report.figure(totals[1]),
                  card.atMost("Ordinary TPC-H over DuckDB", totals[0] / totals[1], 1.2),
                  Report.figure(worst) + " (Q" + worstNumber + ")"));
        });
  }

  /** The text of a query, after any view that comes before it has been created in both systems. */
  static String ordinaryQuery(int number, Client client, DuckDb duckDb) throws IOException {
    try (InputStream in = TpchTable.class.getResourceAsStream("queries/q" + number + ".sql")) {
      String text = new String(in.readAllBytes(), UTF_8).replaceAll("(?m)^--.*", "");
      List<String> statements = List.of(text.strip().split(";"));
      for (String view : statements.subList(0, statements.size() - 1)) {
        client.run(view);
        duckDb.rows(view);
      }
      return statements.get(statements.size() - 1);
    }
  }

  static boolean haveSameRows(List<Client.Row> ulam, List<List<@Nullable Object>> duckDb) {
    List<@Nullable Object> ours = new ArrayList<>();
    List<@Nullable Object> theirs = new ArrayList<>();
    ulam.forEach(row -> ours.addAll(row.values().values()));
    duckDb.forEach(theirs::addAll);
    return ours.size() == theirs.size()
        && IntStream.range(0, ours.size()).allMatch(i -> areSame(ours.get(i), theirs.get(i)));
  }

  private static boolean areSame(@Nullable Object ours, @Nullable Object theirs) {
    return (ours instanceof Number a && theirs instanceof Number b)
        ? Math.abs(a.doubleValue() - b.doubleValue()) <= 1e-9 * Math.abs(b.doubleValue())
        : String.valueOf(ours).equals(String.valueOf(theirs));
  }

  /** A run that does not fit fails the command. */
  void inSmallHeap() throws IOException {
    McdbQuery query = McdbQuery.read(WALKS_QUERY);
    Path copy = copy();
    try {
      JdbcProbe.Reading reading =
          JdbcProbe.run(
                  JdbcProbe.launcherFlags(HEAP),
                  "jdbc:ulam:" + copy,
                  1,
                  List.of(query.simulation().script(query.definitions(), 10 * WORLDS)))
              .get(0);
      Report.paragraph(
          "Q3 with 10,000 worlds ran with `%s` in %s seconds. The whole process took %s MB at its peak."
              .formatted(
                  HEAP,
                  Report.figure(reading.seconds()),
                  Report.count(Math.round(reading.peakMegabytes()))));
    } finally {
      Files.delete(copy);
    }
  }

  private void compare(Comparison comparison) throws IOException, SQLException {
    Path ours = copy();
    Path theirs = copy();
    try (Client client = new Client(Database.open(ours));
        DuckDb duckDb = new DuckDb(theirs.toString(), CORES)) {
      comparison.run(client, duckDb);
    } finally {
      Files.delete(ours);
      Files.delete(theirs);
    }
  }

  private Path copy() throws IOException {
    Path source = database == null ? generated() : database;
    return Files.copy(source, Files.createTempFile("tpch", ".db"), REPLACE_EXISTING);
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
