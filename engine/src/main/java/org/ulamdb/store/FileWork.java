package org.ulamdb.store;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** What reading and writing files needs from the statement that does it. */
final class FileWork implements AutoCloseable {
  private final StoreConnection connection;
  private final Consumer<String> warnings;
  private final Runnable checkCancelled;
  private final List<File> temporaryFiles = new ArrayList<>();

  FileWork(StoreConnection connection, Consumer<String> warnings, Runnable checkCancelled) {
    this.connection = connection;
    this.warnings = warnings;
    this.checkCancelled = checkCancelled;
  }

  StoreConnection connection() {
    return connection;
  }

  void warn(String message) {
    warnings.accept(message);
  }

  void checkCancelled() {
    checkCancelled.run();
  }

  /** An empty file that only this user can read, and that lasts until {@link #close}. */
  Path temporaryFile() throws IOException {
    Path file = Files.createTempFile("ulam-copy-", ".tmp");
    temporaryFiles.add(file.toFile());
    return file;
  }

  @Override
  public void close() {
    for (File file : temporaryFiles) {
      if (!file.delete()) {
        file.deleteOnExit();
      }
    }
    temporaryFiles.clear();
  }
}
