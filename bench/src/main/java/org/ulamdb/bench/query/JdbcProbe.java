package org.ulamdb.bench.query;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Times a query through JDBC in a JVM of its own, whose flags and peak memory are then its own. */
public final class JdbcProbe {
  private static final Pattern FLAG_FOR_SPEED =
      Pattern.compile("-XX:\\+UseParallelGC|-XX:MaxRAMPercentage=\\d+");

  /**
   * What the JVM saw.
   *
   * @param peakMegabytes the process's largest resident size, or NaN where the system does not tell
   * @param mean that of the summary's last row
   */
  record Reading(double seconds, double peakMegabytes, double mean) {}

  private JdbcProbe() {}

  /** Those of the launcher's flags that bear on speed after start-up, and then some others. */
  static List<String> launcherFlags(String... others) throws IOException {
    String script = Files.readString(Path.of("cli/src/main/sh/launch.sh"));
    Stream<String> flags = FLAG_FOR_SPEED.matcher(script).results().map(MatchResult::group);
    return Stream.concat(flags.distinct(), Stream.of(others)).toList();
  }

  /**
   * Runs some scripts, each on a new connection, and times their last statements. Those are warmed
   * up if they are to be repeated.
   */
  static List<Reading> run(List<String> flags, String url, int repeats, List<List<String>> scripts)
      throws IOException {
    List<String> words = new ArrayList<>();
    words.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    words.addAll(flags);
    words.addAll(List.of("-cp", System.getProperty("java.class.path"), JdbcProbe.class.getName()));
    words.addAll(List.of(url, String.valueOf(repeats)));
    scripts.forEach(script -> words.add(String.join(";", script)));
    ProcessBuilder command = new ProcessBuilder(words);
    command.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS"));
    double[] figures =
        Processes.fields(command).stream().mapToDouble(Double::parseDouble).toArray();
    List<Reading> readings = new ArrayList<>();
    for (int i = 0; i < figures.length; i += 3) {
      readings.add(new Reading(figures[i], figures[i + 1], figures[i + 2]));
    }
    return readings;
  }

  public static void main(String[] arguments) throws IOException, SQLException {
    for (int i = 2; i < arguments.length; i++) {
      measure(arguments[0], Integer.parseInt(arguments[1]), List.of(arguments[i].split(";", -1)));
    }
  }

  private static void measure(String url, int repeats, List<String> script)
      throws IOException, SQLException {
    try (Connection connection = DriverManager.getConnection(url);
        Statement statement = connection.createStatement()) {
      int last = script.size() - 1;
      for (String definition : script.subList(0, last)) {
        statement.execute(definition);
      }
      List<Double> means = new ArrayList<>();
      Runnable query = () -> means.add(lastMean(statement, script.get(last)));
      if (repeats > 1) {
        query.run();
      }
      double seconds = Timing.median(repeats, query);
      System.out.print(seconds + "\t" + peakMegabytes() + "\t" + means.get(0) + "\t");
    }
  }

  private static double lastMean(Statement statement, String query) {
    try (ResultSet summary = statement.executeQuery(query)) {
      double mean = Double.NaN;
      while (summary.next()) {
        mean = summary.getDouble("mean");
      }
      return mean;
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  private static double peakMegabytes() throws IOException {
    Path status = Path.of("/proc/self/status");
    Matcher peak =
        Pattern.compile("VmHWM:\\s*(\\d+) kB")
            .matcher(Files.exists(status) ? Files.readString(status) : "");
    return peak.find() ? Double.parseDouble(peak.group(1)) / 1024 : Double.NaN;
  }
}
