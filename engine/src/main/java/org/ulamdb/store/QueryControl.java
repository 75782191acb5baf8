package org.ulamdb.store;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.nio.ByteBuffer;
import java.util.OptionalDouble;
import org.duckdb.DuckDBConnection;
import org.duckdb.QueryProgress;
import org.jspecify.annotations.Nullable;

/**
 * Interrupts a connection's running query and reads its progress, from other threads.
 *
 * <p>While DuckDB's driver fetches streamed rows, which may take minutes, its {@code cancel} does
 * nothing and its {@code getQueryProgress} waits. The native functions behind them are safe for any
 * thread as long as the connection is open, so we call those.
 */
final class QueryControl {
  private final Method interrupt;
  private final Method progress;
  private @Nullable Object handle;
  private boolean shielded;

  QueryControl(DuckDBConnection connection) {
    try {
      Field reference = DuckDBConnection.class.getDeclaredField("connRef");
      reference.setAccessible(true);
      handle = reference.get(connection);
      interrupt = nativeFunction("duckdb_jdbc_interrupt");
      progress = nativeFunction("duckdb_jdbc_query_progress");
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Ulam needs the version of DuckDB that its POM names.", e);
    }
  }

  private static Method nativeFunction(String name) throws ReflectiveOperationException {
    Method function =
        Class.forName("org.duckdb.DuckDBNative").getDeclaredMethod(name, ByteBuffer.class);
    function.setAccessible(true);
    return function;
  }

  synchronized void interrupt() {
    if (!shielded) {
      call(interrupt);
    }
  }

  /** Runs a short statement, and drops any interrupt that comes meanwhile. */
  void uninterrupted(Runnable statement) {
    shield(true);
    try {
      statement.run();
    } finally {
      shield(false);
    }
  }

  private synchronized void shield(boolean on) {
    shielded = on;
  }

  OptionalDouble progress() {
    return call(progress) instanceof QueryProgress state && state.getPercentage() > 0
        ? OptionalDouble.of(Math.min(1, state.getPercentage() / 100))
        : OptionalDouble.empty();
  }

  private synchronized @Nullable Object call(Method function) {
    try {
      return handle == null ? null : function.invoke(null, handle);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Must come before the connection is closed, which frees the handle. */
  synchronized void close() {
    handle = null;
  }
}
