package org.ulamdb.cli;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/**
 * The launcher's tool to unpack DuckDB's native library once. The driver inflates the library at
 * every start if its jar holds it, and otherwise loads it from beside the jar.
 */
public final class Unpacker {
  private static final String LIBRARY_PREFIX = "libduckdb_java.so_";

  private Unpacker() {}

  /** Takes a jar, moves this platform's library out to lie beside it, and drops the others. */
  public static void main(String[] arguments) throws IOException {
    Path jar = Path.of(arguments[0]);
    String library = LIBRARY_PREFIX + platform();
    try (FileSystem contents = FileSystems.newFileSystem(jar);
        DirectoryStream<Path> libraries =
            Files.newDirectoryStream(contents.getPath("/"), LIBRARY_PREFIX + "*")) {
      Files.copy(contents.getPath(library), jar.resolveSibling(library));
      for (Path packed : libraries) {
        Files.delete(packed);
      }
    }
  }

  private static String platform() {
    String system = System.getProperty("os.name").toLowerCase(Locale.ROOT);
    String processor = System.getProperty("os.arch");
    return system.replaceFirst("^mac.*", "macos").replaceFirst("^windows.*", "windows")
        + "_"
        + processor.replace("x86_64", "amd64").replace("aarch64", "arm64");
  }
}
