package org.ulamdb.session;

import java.nio.file.Path;
import java.util.Optional;
import org.ulamdb.catalog.DatabaseFormat;
import org.ulamdb.cluster.Cluster;
import org.ulamdb.files.access.FilePaths;
import org.ulamdb.store.Store;
import org.ulamdb.store.StoreConnection;

/** A database, in memory or in a file. Its sessions share its tables and may run at once. */
public final class Database implements AutoCloseable {
  static {
    LoggingSetup.prepare();
  }

  private final Store store;
  private final DatabaseResources resources;
  private final LoadedPlugins.Shared plugins = new LoadedPlugins.Shared();

  private Database(Store store) {
    this.store = store;
    try (StoreConnection connection = store.connect()) {
      DatabaseFormat.prepare(connection);
      resources = new DatabaseResources(store);
    } catch (RuntimeException e) {
      store.close();
      throw e;
    }
  }

  /** A new database that ends when it is closed. */
  public static Database inMemory() {
    return new Database(Store.inMemory());
  }

  /** Opens a database file, or creates it. */
  public static Database open(Path file) {
    return new Database(Store.open(file));
  }

  /** The file that a user's name for a database stands for. An address is refused. */
  public static Path file(String name) {
    FilePaths.requireLocal(name);
    return Path.of(name);
  }

  /** Has later statements split their work among a cluster's tasks. The caller closes it. */
  public void runOn(Cluster cluster) {
    resources.cluster = Optional.of(cluster);
  }

  public Session connect() {
    Settings settings = new Settings(resources);
    return new Session(
        store.connect(), settings, new LoadedPlugins(plugins, settings.permissions()));
  }

  @Override
  public void close() {
    store.close();
  }
}
