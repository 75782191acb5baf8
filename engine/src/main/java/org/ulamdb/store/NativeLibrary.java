package org.ulamdb.store;

import com.google.common.base.Throwables;
import org.duckdb.DuckDBDriver;
import org.jspecify.annotations.Nullable;
import org.ulamdb.spi.UlamException;

/** Loads DuckDB's native library, or says why that cannot be done. */
final class NativeLibrary {
  /** Java tries once, and gives the reason only then. */
  private static @Nullable String failure;

  private NativeLibrary() {}

  static synchronized void load() {
    if (failure == null) {
      try {
        Class.forName("org.duckdb.DuckDBNative", true, DuckDBDriver.class.getClassLoader());
        return;
      } catch (ClassNotFoundException | LinkageError e) {
        Throwable cause = Throwables.getRootCause(e);
        failure =
            "DuckDB's native library cannot be loaded. " + cure(cause) + " The cause: " + cause;
      }
    }
    throw new UlamException(UlamException.Kind.RESOURCE, failure);
  }

  private static String cure(Throwable cause) {
    if (cause instanceof IllegalCallerException) {
      return "Start Java with --enable-native-access=ALL-UNNAMED.";
    }
    return "It is unpacked into the temporary folder "
        + System.getProperty("java.io.tmpdir")
        + ", which must exist, be writable, have 80 MB free and not be mounted noexec. Start Java"
        + " with -Djava.io.tmpdir=FOLDER to name another (for the ulam command, in ULAM_JAVA_OPTS).";
  }
}
