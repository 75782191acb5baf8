package org.ulamdb.bench.query;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;

/** Prints Markdown, a line at a time, so that a long run shows its results as they come. */
final class Report {
  private Report() {}

  /** Starts a table whose first column is text and whose others are numbers. */
  static void header(List<String> columns) {
    System.out.println();
    row(columns);
    System.out.println("|---|" + "--:|".repeat(columns.size() - 1));
  }

  static void row(List<String> cells) {
    System.out.println("| " + String.join(" | ", cells) + " |");
  }

  static void paragraph(String text) {
    System.out.println();
    System.out.println(text);
  }

  static String count(long value) {
    return String.format(Locale.ROOT, "%,d", value);
  }

  static String figure(double value) {
    return String.format(Locale.ROOT, value < 10 ? "%.2f" : "%,.1f", value);
  }

  static void machine() throws IOException, SQLException {
    OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
    try (Connection duckDb = DriverManager.getConnection("jdbc:duckdb:")) {
      paragraph(
          "%s, %s cores, %s GiB; %s; %s %s with %s; DuckDB %s."
              .formatted(
                  processor(),
                  system.getAvailableProcessors(),
                  Math.round((double) system.getTotalMemorySize() / (1 << 30)),
                  system.getName(),
                  System.getProperty("java.vm.name"),
                  System.getProperty("java.version"),
                  String.join(" ", ManagementFactory.getRuntimeMXBean().getInputArguments()),
                  duckDb.getMetaData().getDatabaseProductVersion()));
    }
  }

  private static String processor() throws IOException {
    Path details = Path.of("/proc/cpuinfo");
    List<String> lines = Files.exists(details) ? Files.readAllLines(details) : List.of();
    return lines.stream()
        .filter(line -> line.startsWith("model name"))
        .map(line -> line.substring(line.indexOf(':') + 1).strip())
        .findFirst()
        .orElse(System.getProperty("os.arch"));
  }
}
