package org.ulamdb.files.parquet;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.ulamdb.files.access.FilePaths;
import org.ulamdb.spi.UlamException;
import org.ulamdb.store.StoreConnection;
import org.ulamdb.store.StoreSql;

/** A query's rows, serialized as the bytes of a Parquet file, for the store of another process. */
public record ParquetBytes(byte[] bytes) implements Serializable {
  /** Packs a query's rows, which may take some memory at most. */
  public static ParquetBytes of(StoreConnection store, String query, long memoryBytes) {
    try (Folder folder = new Folder()) {
      Path file = folder.path.resolve("rows.parquet");
      copy(store, query, file, "");
      if (Files.size(file) > Math.min(memoryBytes, Integer.MAX_VALUE / 2)) {
        throw new UlamException(
            UlamException.Kind.RESOURCE,
            "A table is too large to send between processes. Filter it, write it to a Parquet file"
                + " that all machines can read, or give the processes more memory.");
      }
      return new ParquetBytes(Files.readAllBytes(file));
    } catch (IOException e) {
      throw FilePaths.temporaryFailure(e);
    }
  }

  /** Packs a query's rows, in no order, into parcels of about so many, and passes each on. */
  public static void split(
      StoreConnection store, String query, int rows, Consumer<ParquetBytes> each) {
    try (Folder folder = new Folder()) {
      copy(store, query, folder.path, ", ROW_GROUP_SIZE " + rows + ", ROW_GROUPS_PER_FILE 1");
      for (Path file : folder.files()) {
        each.accept(new ParquetBytes(Files.readAllBytes(file)));
      }
    } catch (IOException e) {
      throw FilePaths.temporaryFailure(e);
    }
  }

  private static void copy(StoreConnection store, String query, Path target, String options) {
    store.update(
        "COPY (%s) TO %s (FORMAT parquet%s)"
            .formatted(query, StoreSql.text(target.toString()), options));
  }

  /** Loads the rows of some parcels of one kind into a temporary table, and returns its name. */
  public static String unpack(StoreConnection store, List<ParquetBytes> parcels) {
    try (Folder folder = new Folder()) {
      for (int i = 0; i < parcels.size(); i++) {
        Files.write(folder.path.resolve(i + ".parquet"), parcels.get(i).bytes);
      }
      return store.materialize(
          "FROM read_parquet(%s, hive_partitioning = false)"
              .formatted(StoreSql.text(folder.path.resolve("*.parquet").toString())));
    } catch (IOException e) {
      throw FilePaths.temporaryFailure(e);
    }
  }

  private static final class Folder implements AutoCloseable {
    private final Path path;

    Folder() throws IOException {
      path = Files.createTempDirectory("ulam-parcel-");
    }

    List<Path> files() throws IOException {
      try (Stream<Path> files = Files.list(path)) {
        return files.sorted().toList();
      }
    }

    @Override
    public void close() throws IOException {
      for (Path file : files()) {
        Files.delete(file);
      }
      Files.delete(path);
    }
  }
}
