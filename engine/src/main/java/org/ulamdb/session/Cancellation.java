package org.ulamdb.session;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.ulamdb.exec.runtime.StatementThread;
import org.ulamdb.spi.UlamException;

/**
 * A cancellation token, which stops the statements that are run with it on request or when their
 * time is up. It affects no others, and a request that comes before they start is not lost.
 */
public final class Cancellation {
  /** An interrupt is lost if it reaches the store between two queries, so it is repeated. */
  private static final long REPEAT_MILLIS = 100;

  private static final ScheduledThreadPoolExecutor TIMER = timer();

  private enum Reason {
    REQUEST("The statement was cancelled."),
    SETTING("The statement ran longer than the timeout. Raise it with SET timeout."),
    LIMIT("The statement ran longer than its query timeout.");

    private final String message;

    Reason(String message) {
      this.message = message;
    }
  }

  private final long created = System.nanoTime();
  private final Duration limit;
  private final List<ScheduledFuture<?>> tasks = new ArrayList<>();
  private volatile @Nullable Reason reason;
  private @Nullable Runnable interrupt;

  public Cancellation() {
    this(Duration.ZERO);
  }

  /** Takes a time limit that counts from now, besides the session's timeout. Zero is none. */
  public Cancellation(Duration limit) {
    this.limit = limit;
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

  /** Any thread may call this. */
  public void cancel() {
    cancel(Reason.REQUEST);
  }

  public boolean timedOut() {
    return reason == Reason.SETTING || reason == Reason.LIMIT;
  }

  /** Starts to watch a statement; a timeout of zero is none. */
  synchronized void start(Runnable interruptStatement, long timeoutMillis) {
    interrupt = interruptStatement;
    keepInterrupting();
    if (timeoutMillis > 0) {
      expireIn(TimeUnit.MILLISECONDS.toNanos(timeoutMillis), Reason.SETTING);
    }
    if (!limit.isZero()) {
      expireIn(limit.toNanos() - (System.nanoTime() - created), Reason.LIMIT);
    }
  }

  private void expireIn(long nanos, Reason why) {
    tasks.add(TIMER.schedule(() -> cancel(why), nanos, TimeUnit.NANOSECONDS));
  }

  private synchronized void cancel(Reason why) {
    if (reason == null) {
      reason = why;
      keepInterrupting();
    }
  }

  private void keepInterrupting() {
    if (reason != null && interrupt != null) {
      tasks.add(
          TIMER.scheduleWithFixedDelay(this::interrupt, 0, REPEAT_MILLIS, TimeUnit.MILLISECONDS));
    }
  }

  private synchronized void interrupt() {
    if (interrupt != null) {
      interrupt.run();
    }
  }

  StatementThread.Control control() {
    return new StatementThread.Control(this::cancel, this::isCancelled, this::check);
  }

  boolean isCancelled() {
    return reason != null;
  }

  /** The error to report if the statement is to stop. */
  Optional<UlamException> error() {
    return Optional.ofNullable(reason)
        .map(why -> new UlamException(UlamException.Kind.CANCELLED, why.message));
  }

  /** Throws if the statement is to stop. */
  void check() {
    if (reason != null) {
      throw error().orElseThrow();
    }
  }

  /** Ends the watch. No interrupt comes after this. */
  synchronized void stop() {
    interrupt = null;
    tasks.forEach(task -> task.cancel(false));
    tasks.clear();
  }
}
