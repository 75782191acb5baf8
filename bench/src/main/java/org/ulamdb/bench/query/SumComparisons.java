package org.ulamdb.bench.query;

import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ulamdb.session.Database;
import picocli.CommandLine.Option;

/** The sections of {@code bench/run peers} that run the {@link SumModel}s. */
final class SumComparisons {
  private static final int NUMPY_WORLDS = 2000;
  private static final int DUCKDB_WORLDS = 100;
  private static final String IN_MEMORY = "jdbc:ulam:";
  private static final String SMALL_HEAP = "-Xmx256m";

  @Option(names = "--models", split = ",", paramLabel = "NAME", description = "The sums to run.")
  List<SumModel> models = List.of(SumModel.values());

  @Option(names = "--rows", description = "Rows of each sum.")
  int rows = 40_000;

  @Option(names = "--worlds", description = "Worlds of each sum.")
  int worlds = 10_000;

  void againstPeers(Scorecard card, NumPy numPy, int repeats) throws IOException, SQLException {
    int numPyWorlds = Math.min(worlds, NUMPY_WORLDS);
    Report.paragraph(
        ("Sums of %s rows in %s worlds on one core, in ns per draw, and how many times as fast Ulam"
                + " is. NumPy is scaled from %s worlds, DuckDB from %s and the naive method from %s.")
            .formatted(
                Report.count(rows),
                Report.count(worlds),
                Report.count(numPyWorlds),
                DUCKDB_WORLDS,
                Simulation.NAIVE_WORLDS));
    Report.header(
        List.of(
            "model",
            "Ulam",
            "NumPy",
            "DuckDB",
            "naive",
            "over NumPy",
            "over DuckDB",
            "over naive",
            "NumPy's fastest way"));
    List<Double> familyRatios = new ArrayList<>();
    for (SumModel model : models) {
      try (Client client = open(model, rows);
          DuckDb duckDb = DuckDb.of(model, rows)) {
        client.set("threads", 1);
        client.run(model.simulation().summary(worlds));
        Outcome ulam = model.simulation().bundled(client, worlds, repeats);
        Outcome naive = model.simulation().naive(client, Double.POSITIVE_INFINITY);
        Outcome crossJoin = duckDb.crossJoin(model, DUCKDB_WORLDS, repeats);
        Optional<NumPy.Tuned> tuned =
            numPy.run(
                model.toString(), duckDb, model.input(), numPyWorlds, 1, Math.max(repeats, 2));
        card.compare(model.label + ", naive", ulam.answer(), naive.answer());
        card.compare(model.label + " in DuckDB", ulam.answer(), crossJoin.answer());
        String overNumPy = Scorecard.NONE;
        if (tuned.isPresent()) {
          card.compare(model.label + " in NumPy", ulam.answer(), tuned.get().outcome().answer());
          double ratio = ratio(tuned.get().outcome(), ulam);
          overNumPy = Report.figure(ratio);
          if (model.isFamily()) {
            familyRatios.add(ratio);
            overNumPy = card.atLeast(model.label + " over NumPy", ratio, 4);
          }
        }
        Report.row(
            List.of(
                model.label,
                perDraw(ulam),
                tuned.map(each -> perDraw(each.outcome())).orElse(Scorecard.NONE),
                perDraw(crossJoin),
                perDraw(naive),
                overNumPy,
                model == SumModel.NORMAL
                    ? card.atLeast("Normal over DuckDB", ratio(crossJoin, ulam), 25)
                    : Report.figure(ratio(crossJoin, ulam)),
                Report.figure(ratio(naive, ulam)),
                tuned.map(NumPy.Tuned::picked).orElse(Scorecard.NONE)));
      }
    }
    if (!familyRatios.isEmpty()) {
      double mean = Math.exp(familyRatios.stream().mapToDouble(Math::log).average().orElseThrow());
      Report.paragraph(
          "The geometric mean over NumPy of %s families is %s."
              .formatted(familyRatios.size(), card.atLeast("Families over NumPy", mean, 6)));
    }
  }

  void againstKernelAndThreads(Scorecard card, int repeats) throws SQLException {
    Report.paragraph(
        "The same sums against their bare kernels, and on two threads, in ns per draw.");
    Report.header(
        List.of(
            "model",
            "worlds",
            "bare kernel",
            "one thread",
            "two threads",
            "query over kernel",
            "one thread over two",
            "the same for the kernel"));
    for (SumModel model : models) {
      try (Client client = open(model, rows)) {
        int length = worldsForASecond(model, client);
        List<Runnable> ways = new ArrayList<>();
        for (int threads : List.of(1, 2)) {
          ways.add(
              () -> {
                client.set("threads", threads);
                client.run(model.simulation().summary(length));
              });
        }
        if (model.isFamily()) {
          BareKernel kernel = kernel(model, rows);
          Moments answer = model.simulation().bundled(client, worlds, 1).answer();
          card.compare(model.label + "'s kernel", answer, kernel.run(worlds));
          ways.add(() -> kernel.run(length));
          List<BareKernel> pair = List.of(kernel, kernel(model, rows));
          ways.add(() -> pair.parallelStream().forEach(half -> half.run(length / 2)));
        } else {
          ways.get(1).run();
        }
        double[] seconds = Timing.inTurn(repeats + 2, ways);
        Report.row(
            List.of(
                model.label,
                Report.count(length),
                model.isFamily() ? perDraw(seconds[2], rows, length) : Scorecard.NONE,
                perDraw(seconds[0], rows, length),
                perDraw(seconds[1], rows, length),
                model.isFamily()
                    ? card.atMost(model.label + " over its kernel", seconds[0] / seconds[2], 1.3)
                    : Scorecard.NONE,
                card.atLeast(model.label + " on two threads", seconds[0] / seconds[1], 1.8),
                model.isFamily() ? Report.figure(seconds[2] / seconds[3]) : Scorecard.NONE));
      }
    }
  }

  /** The least multiple of the worlds that takes one thread so long, up to ten times as many. */
  private int worldsForASecond(SumModel model, Client client) {
    client.set("threads", 1);
    double seconds = Timing.median(3, () -> client.run(model.simulation().summary(worlds)));
    return worlds * (int) Math.min(Math.ceil(1 / seconds), 10);
  }

  /** The same number of draws as few rows in many worlds, and as many rows in few. */
  void inOtherShapes(int repeats) {
    Report.paragraph("The Normal sum in other shapes, in ns per draw.");
    Report.header(List.of("rows", "worlds", "one thread", "two threads", "one thread over two"));
    long draws = (long) rows * worlds;
    for (int shapeWorlds : List.of(worlds * 1000, worlds, 100)) {
      int shapeRows = (int) Math.max(draws / shapeWorlds, 1);
      try (Client client = open(SumModel.NORMAL, shapeRows)) {
        Runnable query = () -> client.run(SumModel.NORMAL.simulation().summary(shapeWorlds));
        query.run();
        double[] seconds = new double[2];
        for (int threads : List.of(1, 2)) {
          client.set("threads", threads);
          seconds[threads - 1] = Timing.median(repeats, query);
        }
        Report.row(
            List.of(
                Report.count(shapeRows),
                Report.count(shapeWorlds),
                perDraw(seconds[0], shapeRows, shapeWorlds),
                perDraw(seconds[1], shapeRows, shapeWorlds),
                Report.figure(seconds[0] / seconds[1])));
      }
    }
  }

  void withoutFlags(Scorecard card, int repeats) throws IOException {
    List<String> flags = JdbcProbe.launcherFlags();
    Report.paragraph(
        "Through JDBC on all cores, in ns per draw: a JVM with no flags, and one with `%s`."
            .formatted(String.join(" ", flags)));
    Report.header(List.of("model", "no flags", "launcher's flags", "ratio"));
    List<SumModel> families = models.stream().filter(SumModel::isFamily).toList();
    List<List<String>> scripts = new ArrayList<>(List.of(warmingScript()));
    families.forEach(model -> scripts.add(script(model, rows, worlds)));
    List<JdbcProbe.Reading> without = JdbcProbe.run(List.of(), IN_MEMORY, repeats, scripts);
    List<JdbcProbe.Reading> with = JdbcProbe.run(flags, IN_MEMORY, repeats, scripts);
    for (int i = 0; i < families.size(); i++) {
      SumModel model = families.get(i);
      JdbcProbe.Reading plain = without.get(i + 1);
      JdbcProbe.Reading launched = with.get(i + 1);
      // The draws are the same, so only the order of adding may differ.
      card.check(
          model.label + " without flags", Math.abs(plain.mean() / launched.mean() - 1) < 1e-9);
      Report.row(
          List.of(
              model.label,
              perDraw(plain.seconds(), rows, worlds),
              perDraw(launched.seconds(), rows, worlds),
              card.atMost(
                  model.label + " without flags", plain.seconds() / launched.seconds(), 1.5)));
    }
  }

  void atTenTimesTheSize(Scorecard card, int repeats) throws IOException {
    List<String> flags = JdbcProbe.launcherFlags(SMALL_HEAP);
    int fewerRows = rows / 2;
    int fewerWorlds = worlds * 2 / 5;
    Report.paragraph(
        "Ten times the size, on all cores with `%s`. Memory is the whole process's peak."
            .formatted(SMALL_HEAP));
    Report.header(List.of("model", "rows", "worlds", "seconds", "times the first", "peak MB"));
    for (SumModel model : List.of(SumModel.NORMAL, SumModel.GROUPED)) {
      double first = 0;
      for (int[] factors : new int[][] {{1, 1}, {10, 1}, {1, 10}}) {
        int scaledRows = fewerRows * factors[0];
        int scaledWorlds = fewerWorlds * factors[1];
        JdbcProbe.Reading reading =
            JdbcProbe.run(
                    flags, IN_MEMORY, repeats, List.of(script(model, scaledRows, scaledWorlds)))
                .get(0);
        String subject =
            model.label + " with ten times the " + (factors[0] > 1 ? "rows" : "worlds");
        Report.row(
            List.of(
                model.label,
                Report.count(scaledRows),
                Report.count(scaledWorlds),
                Report.figure(reading.seconds()),
                first == 0 ? "" : card.atMost(subject, reading.seconds() / first, 11),
                Report.count(Math.round(reading.peakMegabytes()))));
        first = first == 0 ? reading.seconds() : first;
      }
    }
  }

  static Client open(SumModel model, int rows) {
    Client client = new Client(Database.inMemory());
    model.ulamDefinitions(rows).forEach(client::run);
    return client;
  }

  static BareKernel kernel(SumModel model, int rows) throws SQLException {
    try (DuckDb duckDb = new DuckDb("", 1)) {
      duckDb.rows(model.duckDbDefinitions(rows).get(0));
      return new BareKernel(model, duckDb.columns(model.input()));
    }
  }

  private static List<String> script(SumModel model, int rows, int worlds) {
    return model.simulation().script(model.ulamDefinitions(rows), worlds);
  }

  /** At the default size this draws enough for a process to settle on its kernels. */
  private List<String> warmingScript() {
    return script(SumModel.NORMAL, rows, 3 * worlds);
  }

  void warmUp() {
    for (int i = 0; i < 3; i++) {
      try (Client client = new Client(Database.inMemory())) {
        warmingScript().forEach(client::run);
      }
    }
  }

  private double ratio(Outcome peer, Outcome ulam) {
    return peer.secondsFor(worlds) / ulam.secondsFor(worlds);
  }

  private String perDraw(Outcome outcome) {
    return perDraw(outcome.secondsFor(worlds), rows, worlds);
  }

  private static String perDraw(double seconds, int rows, int worlds) {
    return Report.figure(seconds * 1e9 / rows / worlds);
  }
}
