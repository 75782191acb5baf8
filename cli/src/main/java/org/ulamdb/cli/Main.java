package org.ulamdb.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.ulamdb.cli.report.ReportLog;
import org.ulamdb.cli.report.ScriptPassage;
import org.ulamdb.cli.script.ResultPrinter;
import org.ulamdb.cli.script.ScriptRunner;
import org.ulamdb.cli.script.ScriptText;
import org.ulamdb.cli.script.StandardStreams;
import org.ulamdb.cli.script.Terminals;
import org.ulamdb.cli.script.UsageException;
import org.ulamdb.cli.shell.HelpTexts;
import org.ulamdb.cli.shell.Shell;
import org.ulamdb.session.Database;
import org.ulamdb.session.Session;
import org.ulamdb.spi.UlamException;

/** The {@code ulam} command. */
public final class Main {
  /** SQL without its -c, which would otherwise become the name of a new file. */
  private static final Pattern STATEMENT =
      Pattern.compile(
          "(?s)\\s*(?i:SELECT|WITH|CREATE|SHOW|DESCRIBE|FIT|FORECAST|PROBABILITY|MAXIMIZE|MINIMIZE)\\s.*(?<!\\.db|\\.ulam)");

  private static final int SUCCESS = 0;
  private static final int FAILURE = 1;
  private static final int WRONG_CALL = 2;

  private Main() {}

  public static void main(String[] arguments) {
    System.exit(runInProcess(CommandExtension.NONE, arguments));
  }

  /** Runs the command with something added, on the process's streams. Returns the exit status. */
  public static int runInProcess(CommandExtension extension, String[] arguments) {
    StandardStreams console =
        StandardStreams.of(
            System.in,
            new FileOutputStream(FileDescriptor.out),
            new FileOutputStream(FileDescriptor.err),
            Terminals.find());
    // Whatever a library or a plug-in prints must not end up among the results.
    System.setOut(System.err);
    Locale.setDefault(Locale.ROOT);
    Thread.setDefaultUncaughtExceptionHandler((thread, failure) -> console.report(failure, null));
    return run(console, extension, arguments);
  }

  /** Returns the exit status. */
  static int run(StandardStreams console, String... arguments) {
    return run(console, CommandExtension.NONE, arguments);
  }

  private static int run(StandardStreams console, CommandExtension extension, String... arguments) {
    try {
      CommandLineOptions options = CommandLineOptions.parse(extension, arguments);
      if (options.help || options.version) {
        console
            .out()
            .write(
                options.help
                    ? CommandLineOptions.USAGE + extension.usage()
                    : HelpTexts.versionLine());
        console.out().flush();
        return SUCCESS;
      }
      return runScripts(options, extension, console) ? SUCCESS : FAILURE;
    } catch (UsageException wrong) {
      console.error(String.valueOf(wrong.getMessage()));
      return WRONG_CALL;
    } catch (IOException failure) {
      return console.reportUnlessClosedPipe(failure) ? SUCCESS : FAILURE;
    } catch (RuntimeException | Error failure) {
      console.report(failure, null);
      return FAILURE;
    }
  }

  private static boolean runScripts(
      CommandLineOptions options, CommandExtension extension, StandardStreams console)
      throws UsageException, IOException {
    // Files are read first, so that a mistyped name changes nothing.
    List<ScriptText> scripts = new ArrayList<>();
    for (CommandLineOptions.Source source : options.sources) {
      scripts.add(
          source.isFile()
              ? ScriptText.read(source.argument(), console::warn)
              : new ScriptText(source.argument(), null));
    }
    boolean opensShell = scripts.isEmpty() && console.terminals().in();
    if (scripts.isEmpty() && !opensShell) {
      scripts.add(ScriptText.read(console.in(), console::warn));
    }
    Preloader preloader = new Preloader();
    Runnable detach = () -> {};
    try (ShutdownHook hook = new ShutdownHook();
        Database database = open(options);
        Session session = database.connect()) {
      hook.add(database::close);
      hook.add(session::close);
      preloader.await();
      detach = attach(extension, database);
      prepare(options, scripts, session);
      ResultPrinter printer = new ResultPrinter(console.out(), console.terminals()::width);
      printer.format = options.format;
      printer.escapesFormulas = options.escapesFormulas;
      ScriptRunner runner = new ScriptRunner(session, printer, console);
      hook.add(runner::cancel);
      runner.keepsChartData = options.chart != null;
      ReportLog report = new ReportLog();
      if (options.database != null) {
        report.addSource(options.database.toString());
      }
      runner.report = opensShell || options.report != null ? report : null;
      if (opensShell) {
        new Shell(database, session, runner, printer, console).run();
      } else if (!runner.run(scripts)) {
        return false;
      }
      if (options.chart != null) {
        options.chart.save(runner.lastResult(), options.chartKind);
      }
      if (options.report != null) {
        options.report.save(report, HelpTexts.versionLine().strip());
      }
      return true;
    } finally {
      detach.run();
    }
  }

  private static Runnable attach(CommandExtension extension, Database database)
      throws UsageException {
    try {
      return extension.attach(database);
    } catch (UlamException refused) {
      throw new UsageException(refused.getMessage(), refused);
    }
  }

  private static Database open(CommandLineOptions options) throws UsageException {
    Path path = options.database;
    if (path == null) {
      return Database.inMemory();
    }
    if (path.toString().isEmpty()) {
      throw new UsageException(
          "The DATABASE argument is empty. Name a file, or leave it out to work in memory.");
    }
    if (path.toString().toLowerCase(Locale.ROOT).endsWith(".sql")) {
      throw new UsageException(
          "The DATABASE argument names a script. To run it, write -f " + path + ".");
    }
    if (!Files.exists(path) && STATEMENT.matcher(path.toString()).matches()) {
      throw new UsageException(
          "The DATABASE argument looks like a statement. To run it, put -c before it.");
    }
    if (!Files.exists(path) && Set.of("help", "version").contains(path.toString())) {
      throw new UsageException(
          "Write --%s, or ./%<s for a new database of that name.".formatted(path));
    }
    return Database.open(path);
  }

  /** Applies the options, and refuses what would otherwise fail only after the scripts have run. */
  private static void prepare(CommandLineOptions options, List<ScriptText> scripts, Session session)
      throws UsageException {
    try {
      options.settings.forEach(setting -> session.set(setting.name(), setting.value()));
      options.parameters.forEach(each -> session.setParameter(each.name(), each.value()));
      if (!scripts.isEmpty() && !options.parameters.isEmpty()) {
        session.requireParameters(scripts.stream().map(ScriptText::text).toList());
      }
      if (options.report != null) {
        options.report.check();
        scripts.forEach(
            script -> ScriptPassage.split(script.text()).forEach(ScriptPassage::checkChart));
      }
    } catch (UlamException refused) {
      throw new UsageException(refused.getMessage(), refused);
    }
  }
}
