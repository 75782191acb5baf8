package org.ulamdb.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Finds the project's files. The tests' working directory is the project's root. */
public final class Project {
  private Project() {}

  /** The files with an ending, down to some depth in a folder, that {@code -Dscript} lets pass. */
  public static List<Path> files(String folder, int depth, String ending) throws IOException {
    String wanted = System.getProperty("script", "");
    try (Stream<Path> paths = Files.walk(Path.of(folder), depth)) {
      return paths
          .filter(path -> path.toString().endsWith(ending))
          .filter(path -> path.toString().replace('\\', '/').contains(wanted))
          .sorted()
          .toList();
    }
  }
}
