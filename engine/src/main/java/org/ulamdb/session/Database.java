package org.ulamdb.session;

import java.nio.file.Path;
import org.ulamdb.catalog.Format;
import org.ulamdb.store.Store;
import org.ulamdb.store.StoreConnection;

/** A database, in memory or in a file. Its sessions share its tables and may run at once. */
public final class Database implements AutoCloseable {
  static {
    Logging.prepare();
  }

  private final Store store;
  private final Resources resources;
  private final LoadedPlugins plugins = new LoadedPlugins();

  private Database(Store store) {
    this.store = store;
    try (StoreConnection connection = store.connect()) {
      Format.prepare(connection);
      resources = new Resources(store);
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

  public Session connect() {
    return new Session(store.connect(), new Settings(resources), plugins);
  }

  @Override
  public void close() {
    store.close();
  }
}
