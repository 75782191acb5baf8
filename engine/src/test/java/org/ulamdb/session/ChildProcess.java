package org.ulamdb.session;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Writer;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ulamdb.spi.UlamException;

/**
 * Another process with a database open. It runs a statement per line, and answers each in a line.
 */
final class ChildProcess implements AutoCloseable {
  static final String DONE = "done";

  /** In place of a statement: copies every file beside the database to the folder that follows. */
  static final String BACK_UP = "back up to ";

  private final Process process;
  private final Writer statements;
  private final BufferedReader answers;

  /** Its first answer is to the opening. */
  ChildProcess(Path file, Path temporaryFolder) throws IOException {
    List<String> command =
        List.of(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:TieredStopAtLevel=1",
            "-XX:-UsePerfData",
            "-Djava.io.tmpdir=" + temporaryFolder,
            "-cp",
            System.getProperty("java.class.path"),
            ChildProcess.class.getName(),
            file.toString());
    process = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD).start();
    statements = process.outputWriter(UTF_8);
    answers = process.inputReader(UTF_8);
  }

  public static void main(String[] arguments) {
    try (Database database = Database.open(Path.of(arguments[0]));
        Session session = database.connect()) {
      System.out.println(DONE);
      new BufferedReader(new InputStreamReader(System.in, UTF_8))
          .lines()
          .forEach(
              line ->
                  System.out.println(
                      line.startsWith(BACK_UP)
                          ? backUp(Path.of(arguments[0]), Path.of(line.substring(BACK_UP.length())))
                          : outcome(session, line)));
    } catch (UlamException e) {
      System.out.println(describe(e));
    }
  }

  private static String backUp(Path database, Path backup) {
    try (DirectoryStream<Path> files = Files.newDirectoryStream(database.resolveSibling("."))) {
      for (Path file : files) {
        Files.copy(file, backup.resolve(file.getFileName()));
      }
      return DONE;
    } catch (IOException e) {
      return e.toString();
    }
  }

  private static String outcome(Session session, String script) {
    try {
      ScriptStatement.split(script).forEach(each -> session.execute(each).close());
      return DONE;
    } catch (UlamException e) {
      return describe(e);
    }
  }

  private static String describe(UlamException error) {
    return error.kind() + " " + error.getMessage().replace('\n', ' ');
  }

  long pid() {
    return process.pid();
  }

  void send(String script) throws IOException {
    statements.write(script + "\n");
    statements.flush();
  }

  /** The next answer, or null if the process has ended without one. */
  @Nullable String answer() throws IOException {
    return answers.readLine();
  }

  @Nullable String run(String script) throws IOException {
    send(script);
    return answer();
  }

  /** Ends the process with no chance to clean up. What it has answered can still be read. */
  void kill() {
    process.toHandle().destroyForcibly();
    process.onExit().join();
  }

  @Override
  public void close() {
    kill();
    process.destroy();
  }
}
