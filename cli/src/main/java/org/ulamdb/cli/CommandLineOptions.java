package org.ulamdb.cli;

import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ulamdb.cli.chart.ChartFile;
import org.ulamdb.cli.chart.ChartKind;
import org.ulamdb.cli.format.OutputFormat;
import org.ulamdb.cli.report.ReportFile;
import org.ulamdb.cli.script.UsageException;
import org.ulamdb.session.Database;
import org.ulamdb.spi.UlamException;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** The command's arguments. */
final class CommandLineOptions {
  static final String USAGE =
      """
      Usage: ulam [DATABASE] [-c SQL]... [-f FILE]... [--format FORMAT]
                  [--seed N] [--set NAME=VALUE]... [--param NAME=VALUE]...
                  [--chart FILE [--chart-kind KIND]] [--report FILE] [--allow-jars]
      Runs SQL over ordinary and random tables, with error bars on every estimate.
      Without -c or -f it opens the shell, or reads a script from a pipe.

        DATABASE              The database file, created if missing. Default: memory.
        -c SQL                Runs these statements.
        -f FILE               Runs a script. All -c and -f run in the order given.
        --format FORMAT       table (the default), csv, json or markdown.
        --seed N              The same seed gives the same draws. Default: 0.
        --set NAME=VALUE      Changes a setting; SHOW SETTINGS lists them.
        --param NAME=VALUE    Sets the parameter $NAME for this run.
        --chart FILE          Draws the last result in a .png or .svg file.
        --chart-kind KIND     histogram, cdf, exceedance, fan, line, bar, tornado or
                              qq. Default: the one that suits the result.
        --report FILE         Writes comments, results and charts as an .html page.
        --allow-jars          Loads the plug-in jars that the database names.
        --no-escape-formulas  Leaves CSV text as it is, though a spreadsheet may take
                              it for a formula.
        -h, --help            Shows this help.
        -V, --version         Shows the version.

      Exit status: 0 for success, 1 for a failed statement, 2 for a wrong call.

      Example:
        ulam -c 'SELECT Normal(100, 15) AS x'
      """;

  /** SQL given outright, or the name of a file that holds some. */
  record Source(String argument, boolean isFile) {}

  record Setting(String name, String value) {}

  final List<Source> sources = new ArrayList<>();
  final List<Setting> settings = new ArrayList<>();
  final List<Setting> parameters = new ArrayList<>();
  @Nullable Path database;
  OutputFormat format = OutputFormat.TABLE;
  @Nullable ChartFile chart;
  Optional<ChartKind> chartKind = Optional.empty();
  @Nullable ReportFile report;
  boolean escapesFormulas = true;
  boolean help;
  boolean version;

  static CommandLineOptions parse(String... arguments) throws UsageException {
    return parse(CommandExtension.NONE, arguments);
  }

  static CommandLineOptions parse(CommandExtension extension, String... arguments)
      throws UsageException {
    checkDecoding(arguments);
    CommandLineOptions options = new CommandLineOptions();
    try {
      ParseResult line =
          new CommandLine(known(extension))
              .setExpandAtFiles(false)
              .setOverwrittenOptionsAllowed(true)
              .parseArgs(arguments);
      Map<String, Integer> occurrences = new HashMap<>();
      for (OptionSpec option : line.matchedOptions()) {
        int occurrence = occurrences.merge(option.longestName(), 1, Integer::sum);
        String value = option.originalStringValues().get(occurrence - 1);
        if (extension.options().contains(option.longestName())) {
          extension.take(option.longestName(), value);
        } else {
          options.take(option.longestName(), value);
        }
      }
      if (line.hasMatchedPositional(0)) {
        options.database = Database.file(line.matchedPositionalValue(0, ""));
      }
    } catch (ParameterException | InvalidPathException unfit) {
      throw wrong(String.valueOf(unfit.getMessage()));
    } catch (UlamException refused) {
      throw new UsageException(refused.getMessage(), refused);
    }
    if (options.chartKind.isPresent() && options.chart == null) {
      throw new UsageException(
          "--chart-kind needs --chart FILE. In a report, write a comment such as -- chart: cdf before the query.");
    }
    return options;
  }

  /** Built by hand, as reading annotations would lengthen every start. */
  private static CommandSpec known(CommandExtension extension) {
    CommandSpec command = CommandSpec.create();
    List<String> names = new ArrayList<>(extension.options());
    names.addAll(
        List.of(
            "-c",
            "-f",
            "--format",
            "--seed",
            "--set",
            "--param",
            "--chart",
            "--chart-kind",
            "--report"));
    for (String name : names) {
      command.addOption(
          OptionSpec.builder(name).type(String[].class).arity("1").paramLabel("VALUE").build());
    }
    return command
        .addOption(OptionSpec.builder("--allow-jars").build())
        .addOption(OptionSpec.builder("--no-escape-formulas").build())
        .addOption(OptionSpec.builder("-h", "--help").build())
        .addOption(OptionSpec.builder("-V", "--version").build())
        .addPositional(
            PositionalParamSpec.builder().index("0").arity("0..1").type(String.class).build());
  }

  private void take(String option, String value) throws UsageException {
    switch (option) {
      case "-c" -> sources.add(new Source(value, false));
      case "-f" -> sources.add(new Source(value, true));
      case "--format" ->
          format =
              OutputFormat.named(value)
                  .orElseThrow(
                      () -> wrong("The format '" + value + "' is not " + OutputFormat.CHOICES));
      case "--seed" -> settings.add(new Setting("seed", value.strip()));
      case "--set" -> {
        Setting setting = assignment(option, value, "iterations=10000");
        settings.add(new Setting(setting.name, setting.value.strip()));
      }
      case "--param" -> parameters.add(assignment(option, value, "retention=50"));
      case "--chart-kind" -> chartKind = Optional.of(ChartKind.named(value));
      case "--report" -> report = new ReportFile(value);
      case "--chart" -> chart = ChartFile.named(value);
      case "--allow-jars" -> settings.add(new Setting("allow_jars", "true"));
      case "--no-escape-formulas" -> escapesFormulas = false;
      case "--help" -> help = true;
      case "--version" -> version = true;
      default -> throw new IllegalStateException(option);
    }
  }

  private static Setting assignment(String option, String text, String example)
      throws UsageException {
    String[] parts = text.split("=", 2);
    if (parts.length < 2) {
      throw new UsageException(
          "%s takes NAME=VALUE, as in %<s %s, but got '%s'.".formatted(option, example, text));
    }
    return new Setting(parts[0].strip(), parts[1]);
  }

  private static UsageException wrong(String fault) {
    return new UsageException(fault + ". See ulam --help.");
  }

  /** Java decodes arguments by the locale, and silently replaces the bytes that do not fit it. */
  private static void checkDecoding(String... arguments) throws UsageException {
    for (String argument : arguments) {
      if (argument.contains(StandardCharsets.UTF_8.newDecoder().replacement())) {
        throw new UsageException(
            "An argument holds characters that the locale cannot read. Use a UTF-8 locale, as in"
                + " LC_ALL=C.UTF-8, or put the SQL in a UTF-8 file.");
      }
    }
  }
}
