package org.ulamdb.bench.query;

import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The command behind {@code bench/run}. */
@Command(
    name = "bench/run",
    description = "Times whole queries. Tables go to standard output, progress to standard error.",
    subcommands = {
      PeersBenchmark.class,
      PipBenchmark.class,
      ChainBenchmark.class,
      SmallStatementBenchmark.class,
      RandomKeyBenchmark.class,
      DurabilityBenchmark.class,
      FitBenchmark.class,
      FitCoverageStudy.class,
      CoverageBenchmark.class,
      M3Benchmark.class,
      CatalogueCoverageStudy.class,
      SampleBenchmark.class,
      DecisionBenchmark.class,
      CompareCoverageStudy.class,
      SensitivityAccuracyStudy.class,
      SensitivityBenchmark.class,
      TailBenchmark.class,
      TailAccuracyStudy.class,
      TailCoverageStudy.class,
      TpchGenerator.class
    },
    scope = ScopeType.INHERIT,
    showDefaultValues = true)
public final class Main {
  @CommandLine.Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  private Main() {}

  public static void main(String[] arguments) {
    System.exit(
        new CommandLine(new Main()).setCaseInsensitiveEnumValuesAllowed(true).execute(arguments));
  }
}
