package org.ulamdb.cli.shell;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.mapping;

import com.google.common.collect.Streams;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.ulamdb.cli.format.ErrorReport;
import org.ulamdb.cli.format.GridColumn;
import org.ulamdb.cli.format.TerminalText;
import org.ulamdb.cli.format.TextGrid;
import org.ulamdb.cli.format.ValueText;
import org.ulamdb.grammar.NearMiss;
import org.ulamdb.session.Session;
import org.ulamdb.spi.UlamException;
import org.ulamdb.store.StoreSql;

/**
 * The output of the shell's commands that list and explain: help, tables, schemas and functions. A
 * name is checked here before it goes into SQL, because a failed statement would abort an open
 * transaction.
 */
public record HelpTexts(Session session, int width) {
  public static String versionLine() {
    String version = HelpTexts.class.getPackage().getImplementationVersion();
    return "Ulam " + Objects.requireNonNullElse(version, "(not packaged)") + "\n";
  }

  String help() {
    return Stream.of(DotCommand.values())
            .map(command -> "%-24s %s\n".formatted(command.usage(), command.meaning))
            .collect(joining())
        + """

        End SQL with a semicolon. Tab completes, Ctrl-R searches the history, and
        Ctrl-C cancels. To see a distribution, try

          SELECT Normal(100, 15) AS x;

        to see a forecast

          FORECAST SUM(t + t * t % 7) FROM generate_series(1, 40) g(t) USING t;

        and to see the chance of a rare event

          CREATE PROCESS walk AS START SELECT 0 AS x STEP SELECT x + Normal(0, 1) AS x;
          PROBABILITY OF x > 60 WITHIN 100 STEPS FROM walk;
        """;
  }

  String tables() {
    List<List<String>> rows = ValueText.textRows(session, "SHOW TABLES");
    if (rows.isEmpty()) {
      return "(no tables)\n";
    }
    GridColumn names = GridColumn.ofText("name", rows.stream().map(row -> row.get(0)).toList());
    GridColumn kinds = GridColumn.ofText("kind", rows.stream().map(row -> row.get(1)).toList());
    return new TextGrid(List.of(names, kinds), width).text();
  }

  /**
   * The statements that made a table and its samples, or all and the parameters if the name is
   * empty.
   */
  String schema(String name) {
    List<List<String>> all = ValueText.textRows(session, "SHOW TABLES");
    Stream<String> tables =
        (name.isEmpty() ? all : named(name, all, "table", DotCommand.TABLES))
            .stream().map(row -> StoreSql.name(row.get(0)));
    Stream<String> samples =
        ValueText.textRows(session, "SHOW SAMPLES").stream()
            .filter(row -> name.isEmpty() || row.get(1).equalsIgnoreCase(name))
            .map(row -> "SAMPLE " + StoreSql.name(row.get(0)))
            .distinct();
    Stream<String> parameters =
        session.schema().parameters().keySet().stream()
            .filter(unused -> name.isEmpty())
            .map(each -> "PARAMETER " + StoreSql.name(each));
    return Streams.concat(parameters, tables, samples)
        .flatMap(what -> ValueText.textRows(session, "SHOW CREATE " + what).stream())
        .map(row -> ErrorReport.printable(row.get(0).replace("\t", "    ")) + ";\n")
        .collect(joining());
  }

  /** How a function is called, or the names of all if the name is empty. */
  String functions(String name) {
    List<List<String>> all = ValueText.textRows(session, "SHOW FUNCTIONS");
    if (name.isEmpty()) {
      return all.stream()
          .collect(
              groupingBy(
                  HelpTexts::kind,
                  TreeMap::new,
                  mapping(row -> TerminalText.visible(row.get(0)), joining(", "))))
          .entrySet()
          .stream()
          .map(kind -> TerminalText.wrap(kind.getKey() + "s: " + kind.getValue(), width))
          .collect(joining("\n"));
    }
    StringBuilder text = new StringBuilder();
    for (List<String> row : named(name, all, "function", DotCommand.FUNCTIONS)) {
      text.append(kind(row)).append(":\n");
      String usage = row.get(2);
      text.append(
          ErrorReport.printable(isDefinition(usage) ? usage : usage.replace(") or ", ")\n"))
              .indent(2));
      if (!isDefinition(usage)) {
        example(row.get(0))
            .ifPresent(sql -> text.append("Example:\n").append((sql + ";").indent(2)));
      }
    }
    return text.toString();
  }

  /** A statement that calls a built-in function and needs no table. */
  static Optional<String> example(String function) {
    Properties examples = new Properties();
    try (Reader file =
        new InputStreamReader(
            requireNonNull(HelpTexts.class.getResourceAsStream("examples.properties")), UTF_8)) {
      examples.load(file);
    } catch (IOException brokenJar) {
      throw new UncheckedIOException(brokenJar);
    }
    return Optional.ofNullable(examples.getProperty(function.toLowerCase(Locale.ROOT)));
  }

  /** A user's own function shows the statement that made it. */
  private static boolean isDefinition(String usage) {
    return usage.matches("(?is)CREATE\\s.*");
  }

  private static String kind(List<String> function) {
    String kind = function.get(1);
    return kind.equals("vg")
        ? "Distribution"
        : kind.substring(0, 1).toUpperCase(Locale.ROOT) + kind.substring(1) + " function";
  }

  private static List<List<String>> named(
      String name, List<List<String>> rows, String noun, DotCommand listing) {
    List<List<String>> found =
        rows.stream().filter(row -> row.get(0).equalsIgnoreCase(name)).toList();
    if (found.isEmpty()) {
      String hint = NearMiss.hint(name, rows.stream().map(row -> row.get(0)).toList());
      throw UlamException.invalidStatement(
          "There is no %s %s.%s"
              .formatted(noun, name, hint.isEmpty() ? " See " + listing.label() + "." : hint));
    }
    return found;
  }
}
