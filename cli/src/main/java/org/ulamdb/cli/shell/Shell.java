package org.ulamdb.cli.shell;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.List;
import java.util.function.IntSupplier;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.UserInterruptException;
import org.jline.reader.impl.history.DefaultHistory;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;
import org.ulamdb.cli.report.ReportLog;
import org.ulamdb.cli.script.ResultPrinter;
import org.ulamdb.cli.script.ScriptRunner;
import org.ulamdb.cli.script.ScriptText;
import org.ulamdb.cli.script.StandardStreams;
import org.ulamdb.grammar.Passwords;
import org.ulamdb.session.Database;
import org.ulamdb.session.Session;
import org.ulamdb.store.DatabaseFile;

/** Reads statements and commands from a terminal until the user leaves. An error ends nothing. */
public final class Shell {
  private static final String PROMPT = "ulam> ";
  private static final String NEXT_LINE_PROMPT = "  ... ";

  private final Database database;
  private final Session session;
  private final ScriptRunner runner;
  private final ResultPrinter printer;
  private final StandardStreams console;

  public Shell(
      Database database,
      Session session,
      ScriptRunner runner,
      ResultPrinter printer,
      StandardStreams console) {
    this.database = database;
    this.session = session;
    this.runner = runner;
    this.printer = printer;
    this.console = console;
  }

  /** Runs on the process's own terminal. */
  public void run() throws IOException {
    String history = System.getenv("ULAM_HISTORY");
    try (Terminal terminal = TerminalBuilder.builder().system(true).dumb(true).build()) {
      run(
          terminal,
          history == null
              ? Path.of(System.getProperty("user.home"), ".ulam_history")
              : Path.of(history));
    }
  }

  void run(Terminal terminal, Path history) throws IOException {
    IntSupplier width =
        () ->
            console.terminals().out() && terminal.getWidth() > 0
                ? terminal.getWidth()
                : console.terminals().width();
    printer.redirect(console.out(), width);
    if (runner.report == null) {
      runner.report = new ReportLog();
    }
    runner.showsCounts = true;
    terminal.handle(Terminal.Signal.INT, signal -> runner.cancel());
    console.err().println(HelpTexts.versionLine().strip() + ". Type .help for help.");
    try (CompletionNames names = new CompletionNames(database);
        DotCommandRunner commands =
            new DotCommandRunner(session, runner, printer, console, width)) {
      LineReader reader = reader(terminal, names);
      keepHistory(reader, history);
      while (!commands.hasQuit()) {
        try {
          runPieces(PromptInput.of(reader.readLine(PROMPT)).pieces(), commands, names);
        } catch (UserInterruptException abandoned) {
          // Ctrl-C at the prompt only drops what was typed.
        } catch (EndOfFileException left) {
          break;
        }
      }
    } finally {
      runner.resume();
    }
  }

  private void runPieces(List<String> pieces, DotCommandRunner commands, CompletionNames names) {
    runner.resume();
    if (!commands.writesToFile()) {
      printer.startAfresh();
    }
    for (String piece : pieces) {
      boolean succeeded =
          PromptInput.isCommand(piece)
              ? commands.run(piece)
              : runner.run(List.of(new ScriptText(piece, null)));
      if (!succeeded || commands.hasQuit()) {
        break;
      }
      names.notice(piece);
    }
    runner.resume();
    names.refresh();
  }

  private static LineReader reader(Terminal terminal, CompletionNames names) {
    return LineReaderBuilder.builder()
        .appName("ulam")
        .terminal(terminal)
        .parser(TypedLine.PARSER)
        .highlighter(new SqlHighlighter())
        .completer(new SqlCompleter(names))
        .history(
            new DefaultHistory() {
              @Override
              public void add(Instant time, String line) {
                super.add(time, Passwords.masked(line));
              }
            })
        .completionMatcher(SqlCompleter.matcher())
        .variable(LineReader.SECONDARY_PROMPT_PATTERN, NEXT_LINE_PROMPT)
        .variable(LineReader.HISTORY_SIZE, 5_000)
        .variable(LineReader.FEATURES_MAX_BUFFER_SIZE, 20_000)
        // In SQL "!" and "\" mean nothing to the history.
        .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
        .option(LineReader.Option.CASE_INSENSITIVE, true)
        .option(LineReader.Option.INSERT_TAB, true)
        .build();
  }

  /** Statements may hold private data, so a new history file is its owner's alone. */
  private void keepHistory(LineReader reader, Path file) {
    if (file.toString().isEmpty()) {
      return;
    }
    try {
      DatabaseFile.requireNotAt(file);
      if (Files.notExists(file)) {
        Files.createFile(file);
        if (file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
          Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
        }
      }
      if (Files.isRegularFile(file) && Files.isWritable(file)) {
        reader.setVariable(LineReader.HISTORY_FILE, file);
        return;
      }
    } catch (IOException unwritable) {
      // The warning follows.
    }
    console.warn(
        "The history is not kept, as "
            + file
            + " cannot be written. Set ULAM_HISTORY to another file.");
  }
}
