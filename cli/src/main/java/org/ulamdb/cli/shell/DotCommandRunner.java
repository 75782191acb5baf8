package org.ulamdb.cli.shell;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.IntSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ulamdb.cli.chart.ChartFile;
import org.ulamdb.cli.chart.ChartKind;
import org.ulamdb.cli.format.ErrorReport;
import org.ulamdb.cli.format.OutputFormat;
import org.ulamdb.cli.format.TerminalText;
import org.ulamdb.cli.format.TextGrid;
import org.ulamdb.cli.report.ReportFile;
import org.ulamdb.cli.script.ResultPrinter;
import org.ulamdb.cli.script.ScriptRunner;
import org.ulamdb.cli.script.ScriptText;
import org.ulamdb.cli.script.StandardStreams;
import org.ulamdb.cli.script.UsageException;
import org.ulamdb.files.access.FilePaths;
import org.ulamdb.grammar.NearMiss;
import org.ulamdb.session.Session;
import org.ulamdb.spi.UlamException;
import org.ulamdb.store.DatabaseFile;

/** Carries out the shell's commands. */
final class DotCommandRunner implements AutoCloseable {
  private static final Pattern FILE_AND_KIND = Pattern.compile("(.*\\S)\\s+(\\w+)");

  private final Session session;
  private final ScriptRunner runner;
  private final ResultPrinter printer;
  private final StandardStreams console;
  private final IntSupplier width;
  private @Nullable Writer file;
  private boolean hasQuit;

  DotCommandRunner(
      Session session,
      ScriptRunner runner,
      ResultPrinter printer,
      StandardStreams console,
      IntSupplier width) {
    this.session = session;
    this.runner = runner;
    this.printer = printer;
    this.console = console;
    this.width = width;
  }

  boolean hasQuit() {
    return hasQuit;
  }

  boolean writesToFile() {
    return file != null;
  }

  /** Runs one line that starts with a dot, and returns whether it succeeded. */
  boolean run(String line) {
    String[] parts = line.replaceFirst("\\s*;$", "").split("\\s+", 2);
    try {
      DotCommand command = DotCommand.named(parts[0]).orElseThrow(() -> unknown(parts[0]));
      String argument = parts.length == 1 ? "" : unquoted(parts[1]);
      if (!command.accepts(argument)) {
        throw misused(command);
      }
      return run(command, argument);
    } catch (UsageException | InvalidPathException wrong) {
      console.error(String.valueOf(wrong.getMessage()));
    } catch (IOException failure) {
      console.reportUnlessClosedPipe(failure);
    } catch (RuntimeException | Error failure) {
      console.report(failure, null);
    }
    return false;
  }

  private boolean run(DotCommand command, String argument) throws IOException, UsageException {
    HelpTexts reference = new HelpTexts(session, width.getAsInt());
    switch (command) {
      case HELP -> say(reference.help());
      case TABLES -> say(reference.tables());
      case SCHEMA -> say(reference.schema(argument));
      case FUNCTIONS -> say(reference.functions(argument));
      case READ -> {
        return runner.run(List.of(ScriptText.read(FilePaths.expandHome(argument), console::warn)));
      }
      case MODE -> mode(argument);
      case OUTPUT -> output(FilePaths.expandHome(argument));
      case ESCAPE_FORMULAS -> printer.escapesFormulas = isOn(command, argument);
      case TIMER -> runner.showsTime = isOn(command, argument);
      case CHART -> chart(argument);
      case REPORT -> {
        new ReportFile(FilePaths.expandHome(argument))
            .save(requireNonNull(runner.report), HelpTexts.versionLine().strip());
        saved(argument);
      }
      case QUIT -> hasQuit = true;
    }
    return true;
  }

  /** A file's name may have spaces, but ends in its extension. */
  private void chart(String argument) {
    Matcher withKind = FILE_AND_KIND.matcher(argument);
    boolean hasKind = withKind.matches();
    String name = hasKind ? unquoted(withKind.group(1)) : argument;
    Optional<ChartKind> kind =
        hasKind ? Optional.of(ChartKind.named(withKind.group(2))) : Optional.empty();
    ChartFile.named(FilePaths.expandHome(name)).save(runner.lastResult(), kind);
    saved(name);
  }

  private void saved(String name) {
    console.err().println("Saved " + TerminalText.visible(name) + ".");
  }

  private static String unquoted(String text) {
    return text.replaceFirst("^(['\"])(.*)\\1$", "$2");
  }

  private void mode(String name) throws IOException {
    if (name.isEmpty()) {
      say(printer.format.label() + "\n");
    } else {
      printer.format =
          OutputFormat.named(name)
              .orElseThrow(
                  () ->
                      UlamException.invalidStatement(
                          "The mode must be " + OutputFormat.CHOICES + "."));
    }
  }

  private void output(String name) throws IOException {
    Writer opened = null;
    if (!name.isEmpty()) {
      try {
        DatabaseFile.requireNotAt(Path.of(name));
        opened = Files.newBufferedWriter(Path.of(name));
      } catch (IOException failure) {
        throw ErrorReport.cannotWrite(name, failure);
      }
    }
    Writer earlier = file;
    file = opened;
    if (opened == null) {
      printer.redirect(console.out(), width);
    } else {
      printer.redirect(opened, () -> TextGrid.UNLIMITED);
    }
    if (earlier != null) {
      earlier.close();
    }
  }

  private void say(String text) throws IOException {
    console.out().write(text);
    console.out().flush();
  }

  private static boolean isOn(DotCommand command, String argument) {
    if (!argument.matches("(?i)on|off")) {
      throw misused(command);
    }
    return argument.equalsIgnoreCase("on");
  }

  private static UlamException misused(DotCommand command) {
    return UlamException.invalidStatement("This command is written " + command.usage() + ".");
  }

  private static UlamException unknown(String label) {
    String hint =
        NearMiss.hint(label, Stream.of(DotCommand.values()).map(DotCommand::label).toList());
    return UlamException.invalidStatement(
        "There is no command " + label + "." + (hint.isEmpty() ? " See .help." : hint));
  }

  @Override
  public void close() throws IOException {
    output("");
  }
}
