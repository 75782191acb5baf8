package org.ulamdb.files.access;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.ulamdb.bundle.CancellationPoint;
import org.ulamdb.spi.UlamException;
import org.ulamdb.store.StoreConnection;

/**
 * A statement's context for reading and writing files: its connection, warnings, cancellation and
 * temporary files.
 */
public final class FileContext implements AutoCloseable {
  private static final FileScanCache SCANS = new FileScanCache(Instant::now);

  private final StoreConnection connection;
  private final Consumer<String> warnings;
  private final List<File> temporaryFiles = new ArrayList<>();

  public FileContext(StoreConnection connection, Consumer<String> warnings) {
    this.connection = connection;
    this.warnings = warnings;
  }

  public StoreConnection connection() {
    return connection;
  }

  /**
   * Runs a query that fails if a file is not as the store expects it, and then gives nothing. It
   * runs outside the transaction, which the failure would abort.
   */
  public Optional<List<List<String>>> attempt(Path file, String query, int width) {
    CancellationPoint.poll();
    return SCANS.of(file, query, () -> queryAside(query, width));
  }

  private Optional<List<List<String>>> queryAside(String query, int width) {
    try {
      return Optional.of(connection.queryTextAside(query, width));
    } catch (UlamException e) {
      if (e.kind() == UlamException.Kind.CANCELLED) {
        throw e;
      }
      return Optional.empty();
    }
  }

  /** Computes aggregates over rows that come from a file. */
  public List<String> summarize(Path file, List<String> aggregates, String rows) {
    CancellationPoint.poll();
    if (aggregates.isEmpty()) {
      return List.of();
    }
    String query = "SELECT " + String.join(", ", aggregates) + " FROM " + rows;
    return SCANS
        .of(file, query, () -> Optional.of(connection.queryText(query, aggregates.size())))
        .orElseThrow()
        .get(0);
  }

  /** Finds a fact about a file, unless it is known from when the file was as it is now. */
  String remember(Path file, String question, Supplier<String> find) {
    return SCANS
        .of(file, question, () -> Optional.of(List.of(List.of(find.get()))))
        .orElseThrow()
        .get(0)
        .get(0);
  }

  public void warn(String message) {
    warnings.accept(message);
  }

  /** An empty file that only this user can read, and that lasts until {@link #close}. */
  public Path temporaryFile() throws IOException {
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
