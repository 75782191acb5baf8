package org.ulamdb.bench.query;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One of the scripts in examples/tpch, taken apart.
 *
 * @param definitions the statements before the last
 * @param select the last statement, without its WITH RESULTDISTRIBUTION clause
 */
record McdbQuery(int number, List<String> definitions, String select) {
  static final Path DIRECTORY = Path.of("examples", "tpch");

  static McdbQuery read(int number) throws IOException {
    try (DirectoryStream<Path> files =
        Files.newDirectoryStream(DIRECTORY, String.format(Locale.ROOT, "q%02d-*.sql", number))) {
      Iterator<Path> found = files.iterator();
      if (!found.hasNext()) {
        throw new IllegalArgumentException(
            "There is no query " + number + " in " + DIRECTORY + ".");
      }
      String script = Files.readString(found.next()).replaceAll("--.*", "");
      List<String> statements = List.of(script.strip().split("\\s*;\\s*"));
      String last = statements.get(statements.size() - 1);
      return new McdbQuery(
          number,
          statements.subList(0, statements.size() - 1),
          last.substring(0, last.indexOf("WITH RESULTDISTRIBUTION")));
    }
  }

  Simulation simulation() {
    Matcher grouped = Pattern.compile("(?s) AS (\\w+)\\s+FROM .*GROUP BY").matcher(select);
    return new Simulation(select, grouped.find() ? grouped.group(1) : null);
  }

  @Override
  public String toString() {
    return "Q" + number;
  }
}
