package org.ulamdb.bench.query;

import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Ulam beside what an analyst would otherwise use, with each ratio held against its target. */
@Command(name = "peers", description = "Time Ulam beside NumPy, DuckDB and one query per world.")
final class PeersBenchmark implements Callable<Integer> {
  enum Section {
    SUMS,
    OVERHEAD,
    SHAPES,
    JDBC,
    SCALING,
    MCDB,
    TPCH,
    MEMORY
  }

  @Option(
      names = "--sections",
      split = ",",
      paramLabel = "NAME",
      description = "The sections to run.")
  List<Section> sections = List.of(Section.values());

  @Mixin SumComparisons sums = new SumComparisons();
  @Mixin TpchComparisons tpch = new TpchComparisons();

  @Option(names = "--repeats", description = "Runs for each median; fewer if they are slow.")
  int repeats = 3;

  @Option(names = "--python", description = "A Python that has NumPy.")
  String python = "python3";

  @Override
  public Integer call() throws IOException, SQLException {
    Scorecard card = new Scorecard();
    NumPy numPy = new NumPy(python);
    sums.warmUp();
    for (Section section : sections) {
      long start = System.nanoTime();
      switch (section) {
        case SUMS -> sums.againstPeers(card, numPy, repeats);
        case OVERHEAD -> sums.againstKernelAndThreads(card, repeats);
        case SHAPES -> sums.inOtherShapes(repeats);
        case JDBC -> sums.withoutFlags(card, repeats);
        case SCALING -> sums.atTenTimesTheSize(card, repeats);
        case MCDB -> tpch.mcdbQueries(card, numPy, repeats);
        case TPCH -> tpch.ordinaryQueries(card, repeats);
        case MEMORY -> tpch.inSmallHeap();
      }
      System.err.printf(
          Locale.ROOT, "%s took %.0f seconds.%n", section, (System.nanoTime() - start) / 1e9);
    }
    card.print();
    Report.paragraph(numPy.version().map(version -> "NumPy " + version + ".").orElse(NumPy.ABSENT));
    Report.machine();
    return card.answersAgree() ? 0 : 1;
  }
}
