package org.ulamdb.session;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.ulamdb.spi.UlamException;
import org.ulamdb.store.StoreConnection;

/** Stops one statement, on request or when its time is up. */
final class Cancellation implements AutoCloseable {
  /** An interrupt is lost if it reaches the store between two queries, so it is repeated. */
  private static final long REPEAT_MILLIS = 100;

  private static final ScheduledThreadPoolExecutor TIMER = timer();

  private final StoreConnection store;
  private final List<ScheduledFuture<?>> tasks = new ArrayList<>();
  private volatile @Nullable String reason;
  private boolean closed;

  /** Starts the clock; a timeout of zero is none. */
  Cancellation(StoreConnection store, long timeoutMillis) {
    this.store = store;
    if (timeoutMillis > 0) {
      synchronized (this) {
        Runnable expire =
            () -> cancel("The statement ran longer than the timeout. Raise it with SET timeout.");
        tasks.add(TIMER.schedule(expire, timeoutMillis, TimeUnit.MILLISECONDS));
      }
    }
  }

  private static ScheduledThreadPoolExecutor timer() {
    ScheduledThreadPoolExecutor timer =
        new ScheduledThreadPoolExecutor(
            1,
            task -> {
              Thread thread = new Thread(task, "ulam-timeouts");
              thread.setDaemon(true);
              return thread;
            });
    timer.setRemoveOnCancelPolicy(true);
    timer.setKeepAliveTime(1, TimeUnit.SECONDS);
    timer.allowCoreThreadTimeOut(true);
    return timer;
  }

  synchronized void cancel(String why) {
    if (!closed && reason == null) {
      reason = why;
      tasks.add(
          TIMER.scheduleWithFixedDelay(
              this::interruptStore, 0, REPEAT_MILLIS, TimeUnit.MILLISECONDS));
    }
  }

  private synchronized void interruptStore() {
    if (!closed) {
      store.cancel();
    }
  }

  /** Throws if the statement is to stop. */
  void check() {
    String why = reason;
    if (why != null) {
      throw new UlamException(UlamException.Kind.CANCELLED, why);
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    tasks.forEach(task -> task.cancel(false));
  }
}
