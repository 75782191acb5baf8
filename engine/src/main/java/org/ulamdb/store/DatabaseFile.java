package org.ulamdb.store;

import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.ulamdb.spi.UlamException;

/** Says why a database file cannot be opened. */
final class DatabaseFile {
  private DatabaseFile() {}

  /** The store would take a folder that it cannot write to, and fail only at the first change. */
  static void requireWritable(Path file) {
    if (Files.isDirectory(file)) {
      throw cannotOpen(file, "It is a folder. Name a file in it.", null);
    }
    Path folder = file.toAbsolutePath().resolveSibling(".");
    if (!Files.isDirectory(folder)) {
      throw cannotOpen(file, "Its folder does not exist.", null);
    }
    if (Files.exists(file) && !Files.isWritable(file)) {
      throw cannotOpen(file, "It is read-only. Make it writable, or open a copy.", null);
    }
    if (!Files.isWritable(folder)) {
      throw cannotOpen(
          file, "Its folder is read-only, and changes are logged there. Use another folder.", null);
    }
  }

  static UlamException cannotOpen(Path file, UlamException cause) {
    String reason = cause.getMessage();
    if (reason.contains("not a valid DuckDB database")) {
      reason = "It is not a database. To read a data file, use SELECT * FROM 'file'.";
    } else if (reason.contains("Could not set lock")) {
      reason = "Another process has it open.";
    }
    return cannotOpen(file, reason, cause);
  }

  private static UlamException cannotOpen(Path file, String reason, @Nullable Throwable cause) {
    return new UlamException(
        UlamException.Kind.RESOURCE, "Cannot open " + file + ". " + reason, null, cause);
  }
}
