package org.ulamdb.exec.runtime;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.CancellationPoint;

/**
 * The thread on which a statement runs while its caller waits. So the work has a known stack size,
 * and the caller can abandon a plug-in that does not return.
 */
public final class StatementThread extends Thread {
  /** Enough for the longest chain of definitions. Only the part that is used takes memory. */
  static final long STACK_BYTES = 64 << 20;

  private static final long WATCH_MILLIS = 50;

  /** How long a stopped statement is given to end, before an interrupt and again after it. */
  private static final long GRACE_MILLIS = 300;

  private final Control control;

  /** How the statement is stopped; {@code check} throws once it is cancelled. */
  public record Control(Runnable cancel, BooleanSupplier isCancelled, Runnable check) {}

  private StatementThread(Runnable work, Control control) {
    super(null, () -> CancellationPoint.run(control.check(), work), "ulam-statement", STACK_BYTES);
    this.control = control;
    setDaemon(true);
  }

  /**
   * Returns or throws what some work does. An interrupt of the caller cancels it.
   *
   * @param abandon is given the thread if that does not stop, and must keep it from doing harm
   */
  public static <T> T call(Supplier<T> work, Control control, Consumer<Thread> abandon) {
    Task<T> task = new Task<>(work);
    StatementThread thread = new StatementThread(task, control);
    boolean interruptedBefore = Thread.interrupted();
    try {
      thread.start();
      if (!thread.awaitEnd()) {
        abandon.accept(thread);
        control.check().run();
      }
      return task.outcome();
    } finally {
      if (interruptedBefore) {
        currentThread().interrupt();
      }
    }
  }

  /** Returns false if the statement is cancelled and the thread goes on regardless. */
  private boolean awaitEnd() {
    while (isAlive() && !control.isCancelled().getAsBoolean()) {
      try {
        join(WATCH_MILLIS);
      } catch (InterruptedException e) {
        control.cancel().run();
        currentThread().interrupt();
      }
    }
    if (!endsInGrace()) {
      interrupt();
    }
    return endsInGrace();
  }

  private boolean endsInGrace() {
    Uninterruptibles.joinUninterruptibly(this, GRACE_MILLIS, TimeUnit.MILLISECONDS);
    return !isAlive();
  }

  /** Its outcome is read only after its thread has ended. */
  private static final class Task<T> implements Runnable {
    private final Supplier<T> work;
    private @Nullable T result;
    private @Nullable Throwable failure;

    Task(Supplier<T> work) {
      this.work = work;
    }

    @Override
    public void run() {
      try {
        result = work.get();
      } catch (Throwable e) {
        failure = e;
      }
    }

    T outcome() {
      if (failure != null) {
        Throwables.throwIfUnchecked(failure);
        throw new IllegalStateException(failure);
      }
      return requireNonNull(result);
    }
  }
}
