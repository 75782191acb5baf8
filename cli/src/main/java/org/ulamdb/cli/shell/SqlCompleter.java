package org.ulamdb.cli.shell;

import java.io.File;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jline.reader.Candidate;
import org.jline.reader.Completer;
import org.jline.reader.CompletingParsedLine;
import org.jline.reader.CompletionMatcher;
import org.jline.reader.LineReader;
import org.jline.reader.ParsedLine;
import org.jline.reader.impl.CompletionMatcherImpl;
import org.ulamdb.cli.chart.ChartKind;
import org.ulamdb.cli.format.OutputFormat;
import org.ulamdb.cli.format.TerminalText;
import org.ulamdb.grammar.UlamLexer;
import org.ulamdb.store.StoreSql;

/** Offers what can follow at the cursor: commands, keywords, files and the database's names. */
final class SqlCompleter implements Completer {
  private static final Set<Integer> BEFORE_TABLE =
      Set.of(
          UlamLexer.FROM,
          UlamLexer.JOIN,
          UlamLexer.INTO,
          UlamLexer.UPDATE,
          UlamLexer.PROCESS,
          UlamLexer.TABLE,
          UlamLexer.VIEW,
          UlamLexer.DESCRIBE,
          UlamLexer.COPY);

  private final CompletionNames names;

  SqlCompleter(CompletionNames names) {
    this.names = names;
  }

  @Override
  public void complete(LineReader reader, ParsedLine line, List<Candidate> candidates) {
    candidates.addAll(candidates((TypedLine) line));
  }

  List<Candidate> candidates(TypedLine line) {
    names.startClock();
    String typed = line.word();
    Stream<Candidate> all =
        PromptInput.isCommand(line.line())
            ? inCommand(line)
            : line.isPath() ? files(typed) : inSql(line);
    // A name that needs quotes is found without them too, and the other way round.
    String bare = unquoted(typed);
    return all.filter(each -> unquoted(each.value()).regionMatches(true, 0, bare, 0, bare.length()))
        .toList();
  }

  /** Keeps all the candidates. JLine's own matcher would drop those that gain a quote. */
  static CompletionMatcher matcher() {
    return new CompletionMatcherImpl() {
      @Override
      protected void defaultMatchers(
          Map<LineReader.Option, Boolean> options,
          boolean prefix,
          CompletingParsedLine line,
          boolean caseInsensitive,
          int errors,
          String originalGroupName) {
        super.defaultMatchers(options, prefix, line, caseInsensitive, errors, originalGroupName);
        matchers = List.of(simpleMatcher(candidate -> true));
      }
    };
  }

  private static String unquoted(String text) {
    return text.startsWith("\"") ? text.substring(1) : text;
  }

  private Stream<Candidate> inCommand(TypedLine line) {
    String before = line.line().substring(0, line.start()).strip();
    if (before.isEmpty()) {
      return Stream.of(DotCommand.values()).map(command -> new Candidate(command.label()));
    }
    if (before.toLowerCase(Locale.ROOT).startsWith(DotCommand.CHART.label() + " ")) {
      return Stream.of(ChartKind.values()).map(kind -> new Candidate(kind.label()));
    }
    return DotCommand.named(before).stream()
        .flatMap(
            command ->
                switch (command) {
                  case READ, OUTPUT, CHART, REPORT -> files(line.word());
                  case SCHEMA -> tables(line.word());
                  case FUNCTIONS ->
                      names.functions().stream().map(row -> new Candidate(row.get(0)));
                  case MODE ->
                      Stream.of(OutputFormat.values()).map(format -> new Candidate(format.label()));
                  case TIMER, ESCAPE_FORMULAS -> Stream.of("on", "off").map(Candidate::new);
                  case HELP, TABLES, QUIT -> Stream.empty();
                });
  }

  private Stream<Candidate> inSql(TypedLine line) {
    String typed = line.word();
    List<SqlToken> before = SqlToken.split(line.line().substring(0, line.start()));
    SqlToken previous =
        before.isEmpty()
            ? new SqlToken(UlamLexer.SEMICOLON, ";", 0)
            : before.get(before.size() - 1);
    if (previous.type() == UlamLexer.SEMICOLON) {
      return keywords(typed);
    }
    if (BEFORE_TABLE.contains(previous.type())) {
      return tables(typed);
    }
    boolean second =
        before.size() == 1 || before.get(before.size() - 2).type() == UlamLexer.SEMICOLON;
    if (second && (previous.type() == UlamLexer.SET || previous.type() == UlamLexer.RESET)) {
      return names.settings().stream().map(Candidate::new);
    }
    if (previous.text().equals(".")) {
      return columns(line);
    }
    return Stream.of(columns(line), tables(typed), functions(), keywords(typed))
        .flatMap(each -> each);
  }

  /** In the letter case that the user has begun with. */
  private static Stream<Candidate> keywords(String typed) {
    boolean lower = !typed.equals(typed.toUpperCase(Locale.ROOT));
    return SqlToken.KEYWORDS.stream()
        .map(word -> candidate(lower ? word.toLowerCase(Locale.ROOT) : word, "keywords", true));
  }

  private Stream<Candidate> tables(String typed) {
    return names.tables().stream().map(name -> candidate(spelled(name, typed), "tables", true));
  }

  /** Those of the tables that the text mentions, or of all while it mentions none. */
  private Stream<Candidate> columns(TypedLine line) {
    Set<String> words = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    String others =
        line.line().substring(0, line.start()) + " " + line.line().substring(line.cursor());
    SqlToken.split(others).forEach(word -> words.add(word.name()));
    List<String> tables = names.tables();
    List<String> mentioned = tables.stream().filter(words::contains).toList();
    return (mentioned.isEmpty() ? tables : mentioned)
        .stream()
            .flatMap(table -> names.columns(table).stream())
            .distinct()
            .map(name -> candidate(spelled(name, line.word()), "columns", false));
  }

  private Stream<Candidate> functions() {
    return names.functions().stream()
        .map(
            row ->
                candidate(
                    row.get(0) + "(",
                    row.get(1).equals("vg") ? "distributions" : "functions",
                    false));
  }

  private static Stream<Candidate> files(String typed) {
    String folder = typed.substring(0, typed.lastIndexOf('/') + 1);
    File[] files = new File(folder.isEmpty() ? "." : folder).listFiles(file -> !file.isHidden());
    return files == null
        ? Stream.empty()
        : Stream.of(files)
            .map(
                file ->
                    candidate(
                        folder + file.getName() + (file.isDirectory() ? "/" : ""), "files", false));
  }

  private static String spelled(String name, String typed) {
    return typed.startsWith("\"") ? StoreSql.name(name) : SqlToken.spelled(name);
  }

  private static Candidate candidate(String text, String group, boolean addsSpace) {
    return new Candidate(text, TerminalText.visible(text), group, null, null, null, addsSpace);
  }
}
