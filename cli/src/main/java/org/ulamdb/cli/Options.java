package org.ulamdb.cli;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;

/** The command's arguments. */
@Command(
    name = "ulam",
    separator = " ",
    sortOptions = false,
    customSynopsis = {
      "ulam [DATABASE] [-c SQL]... [-f FILE]... [--format FORMAT]",
      "            [--seed N] [--set NAME=VALUE]..."
    },
    description = {
      "Runs SQL over ordinary and random tables, with error bars on every estimate.",
      "Without -c or -f it reads a script from standard input.",
      ""
    },
    footer = {
      "",
      "Exit status: 0 for success, 1 for a failed statement, 2 for a wrong call.",
      "",
      "Example:",
      "  ulam -c 'SELECT Normal(100, 15) AS x",
      "           WITH RESULTDISTRIBUTION MONTECARLO(10000) SUMMARY'"
    })
final class Options {
  /** SQL given outright, or the name of a file that holds some. */
  record Source(String argument, boolean isFile) {}

  record Setting(String name, String value) {}

  final List<Source> sources = new ArrayList<>();
  final List<Setting> settings = new ArrayList<>();
  private final List<String> assignments = new ArrayList<>();

  @Parameters(
      arity = "0..1",
      paramLabel = "DATABASE",
      description = "The database file, created if missing. Default: in memory.")
  @Nullable Path database;

  @Option(
      names = "--format",
      order = 3,
      paramLabel = "FORMAT",
      description = "table (the default), csv, json or markdown.")
  Format format = Format.TABLE;

  @Option(
      names = {"-h", "--help"},
      order = 6,
      usageHelp = true,
      description = "Shows this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      order = 7,
      versionHelp = true,
      description = "Shows the version.")
  boolean version;

  @Option(names = "-c", order = 1, paramLabel = "SQL", description = "Runs these statements.")
  void addSql(String sql) {
    sources.add(new Source(sql, false));
  }

  @Option(
      names = "-f",
      order = 2,
      paramLabel = "FILE",
      description = "Runs a script. All -c and -f run in the order given.")
  void addFile(String file) {
    sources.add(new Source(file, true));
  }

  @Option(
      names = "--seed",
      order = 4,
      paramLabel = "N",
      description = "The same seed gives the same draws. Default: 0.")
  void addSeed(String seed) {
    assignments.add("seed=" + seed);
  }

  @Option(
      names = "--set",
      order = 5,
      paramLabel = "NAME=VALUE",
      description = "Changes a setting; SHOW SETTINGS lists them.")
  void addSetting(String assignment) {
    assignments.add(assignment);
  }

  static Options parse(String... arguments) throws WrongCallException {
    checkDecoding(arguments);
    Options options = new Options();
    try {
      new CommandLine(options)
          .setSeparator("=")
          .setExpandAtFiles(false)
          .setOverwrittenOptionsAllowed(true)
          .registerConverter(Format.class, Options::format)
          .parseArgs(arguments);
    } catch (ParameterException wrong) {
      throw new WrongCallException(wrong.getMessage() + ". See ulam --help.", wrong);
    }
    for (String assignment : options.assignments) {
      String[] parts = assignment.split("=", 2);
      if (parts.length < 2) {
        throw new WrongCallException(
            "--set takes NAME=VALUE, as in --set iterations=10000, but got '" + assignment + "'.");
      }
      options.settings.add(new Setting(parts[0].strip(), parts[1].strip()));
    }
    return options;
  }

  static String usage() {
    return new CommandLine(new Options()).getUsageMessage(CommandLine.Help.Ansi.OFF);
  }

  static String versionLine() {
    String version = Options.class.getPackage().getImplementationVersion();
    return "Ulam " + Objects.requireNonNullElse(version, "(not packaged)") + "\n";
  }

  private static Format format(String name) {
    for (Format format : Format.values()) {
      if (format.name().equalsIgnoreCase(name)) {
        return format;
      }
    }
    throw new CommandLine.TypeConversionException(
        "'" + name + "' is not table, csv, json or markdown");
  }

  /** Java decodes arguments by the locale, and silently replaces the bytes that do not fit it. */
  private static void checkDecoding(String... arguments) throws WrongCallException {
    for (String argument : arguments) {
      if (argument.contains(StandardCharsets.UTF_8.newDecoder().replacement())) {
        throw new WrongCallException(
            "An argument holds characters that the locale cannot read. Use a UTF-8 locale, as in"
                + " LC_ALL=C.UTF-8, or put the SQL in a UTF-8 file.");
      }
    }
  }
}
