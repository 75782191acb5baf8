package org.ulamdb.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.ulamdb.session.Database;
import org.ulamdb.session.Session;
import org.ulamdb.spi.UlamException;

/** The {@code ulam} command. */
public final class Main {
  private static final int SUCCESS = 0;
  private static final int FAILURE = 1;
  private static final int WRONG_CALL = 2;

  private Main() {}

  public static void main(String[] arguments) {
    Console console =
        Console.of(
            System.in,
            new FileOutputStream(FileDescriptor.out),
            new FileOutputStream(FileDescriptor.err),
            Main::readsFromTerminal);
    // Whatever a library or a plug-in prints must not end up among the results.
    System.setOut(System.err);
    Locale.setDefault(Locale.ROOT);
    Thread.setDefaultUncaughtExceptionHandler((thread, failure) -> console.report(failure, null));
    System.exit(run(console, arguments));
  }

  /** Returns the exit status. */
  static int run(Console console, String... arguments) {
    try {
      Options options = Options.parse(arguments);
      if (options.help || options.version) {
        console.out().write(options.help ? Options.usage() : Options.versionLine());
        console.out().flush();
        return SUCCESS;
      }
      return runScripts(options, console) ? SUCCESS : FAILURE;
    } catch (WrongCallException wrong) {
      console.error(String.valueOf(wrong.getMessage()));
      return WRONG_CALL;
    } catch (IOException failure) {
      return console.excuses(failure) ? SUCCESS : FAILURE;
    } catch (RuntimeException | Error failure) {
      console.report(failure, null);
      return FAILURE;
    }
  }

  private static boolean runScripts(Options options, Console console) throws WrongCallException {
    // Files are read first, so that a mistyped name changes nothing.
    List<Script> scripts = new ArrayList<>();
    for (Options.Source source : options.sources) {
      scripts.add(
          source.isFile() ? Script.read(source.argument()) : new Script(source.argument(), null));
    }
    try (Database database = open(options);
        Session session = database.connect()) {
      for (Options.Setting setting : options.settings) {
        apply(setting, session);
      }
      if (scripts.isEmpty()) {
        if (console.isInteractive().getAsBoolean()) {
          console.err().println("Reading statements until the end of input (Ctrl-D).");
        }
        scripts.add(Script.read(console.in()));
      }
      return new Batch(session, options.format, console).run(scripts);
    }
  }

  private static Database open(Options options) throws WrongCallException {
    Path path = options.database;
    if (path == null) {
      return Database.inMemory();
    }
    if (path.toString().isEmpty()) {
      throw new WrongCallException(
          "The DATABASE argument is empty. Name a file, or leave it out to work in memory.");
    }
    if (path.toString().toLowerCase(Locale.ROOT).endsWith(".sql")) {
      throw new WrongCallException(
          "The DATABASE argument names a script. To run it, write -f " + path + ".");
    }
    return Database.open(path);
  }

  private static void apply(Options.Setting setting, Session session) throws WrongCallException {
    try {
      session.set(setting.name(), setting.value());
    } catch (UlamException refused) {
      throw new WrongCallException(refused.getMessage(), refused);
    }
  }

  /** Java's own console also needs the output to be a terminal, so the system is asked first. */
  @SuppressWarnings("SystemConsoleNull") // Java 22 to 24 may say yes wrongly, which costs one hint.
  private static boolean readsFromTerminal() {
    try {
      String device = Files.readSymbolicLink(Path.of("/proc/self/fd/0")).toString();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    } catch (IOException notLinux) {
      return System.console() != null;
    }
  }
}
