package org.ulamdb.exec.runtime;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.CancellationPoint;

/**
 * The thread on which a statement runs while its caller waits. So the work has a known stack size,
 * and the caller can abandon a plug-in that does not return. A thread serves the next statement
 * too, since the store takes longer to get used to a new one than to insert a row.
 */
public final class StatementThread extends Thread {
  /** Enough for the longest chain of definitions. Only the part that is used takes memory. */
  static final long STACK_BYTES = 64 << 20;

  private static final long WATCH_MILLIS = 50;
  private static final long IDLE_MILLIS = 200;

  /** How long a stopped statement is given to end, before an interrupt and again after it. */
  private static final long GRACE_MILLIS = 300;

  private static final Executor THREADS =
      new ThreadPoolExecutor(
          0,
          Integer.MAX_VALUE,
          IDLE_MILLIS,
          TimeUnit.MILLISECONDS,
          new SynchronousQueue<>(),
          StatementThread::new);

  /** How the statement is stopped; {@code check} throws once it is cancelled. */
  public record Control(Runnable cancel, BooleanSupplier isCancelled, Runnable check) {}

  private StatementThread(Runnable worker) {
    super(null, worker, "ulam-statement", STACK_BYTES);
    setDaemon(true);
    setUncaughtExceptionHandler((thread, abandoned) -> {});
  }

  /**
   * Returns or throws what some work does. An interrupt of the caller cancels it.
   *
   * @param abandon is given the thread if that does not stop, and must keep it from doing harm
   */
  public static <T> T call(Supplier<T> work, Control control, Consumer<Thread> abandon) {
    Task<T> task = new Task<>(work, control);
    boolean interruptedBefore = Thread.interrupted();
    try {
      THREADS.execute(task);
      if (!task.awaitEnd() && task.abandon(abandon)) {
        control.check().run();
      }
      return task.outcome();
    } finally {
      if (interruptedBefore) {
        currentThread().interrupt();
      }
    }
  }

  /** Its outcome is read only after it has ended. */
  private static final class Task<T> implements Runnable {
    private final Supplier<T> work;
    private final Control control;
    private final ClassLoader classes = currentThread().getContextClassLoader();
    private final CountDownLatch ended = new CountDownLatch(1);
    private @Nullable Thread runner;
    private boolean abandoned;
    private @Nullable T result;
    private @Nullable Throwable failure;

    Task(Supplier<T> work, Control control) {
      this.work = work;
      this.control = control;
    }

    @Override
    public void run() {
      synchronized (this) {
        if (abandoned) {
          return;
        }
        runner = currentThread();
      }
      currentThread().setContextClassLoader(classes);
      try {
        result = CancellationPoint.call(control.check(), work);
      } catch (Throwable e) {
        failure = e;
      }
      synchronized (this) {
        runner = null;
        ended.countDown();
        if (abandoned) {
          throw new IllegalStateException("An abandoned thread must not serve another statement.");
        }
      }
    }

    /** Returns false if the statement is cancelled and the work goes on regardless. */
    boolean awaitEnd() {
      while (!control.isCancelled().getAsBoolean()) {
        try {
          if (ended.await(WATCH_MILLIS, TimeUnit.MILLISECONDS)) {
            return true;
          }
        } catch (InterruptedException e) {
          control.cancel().run();
          currentThread().interrupt();
        }
      }
      if (!endsInGrace()) {
        interruptRunner();
      }
      return endsInGrace();
    }

    private boolean endsInGrace() {
      return Uninterruptibles.awaitUninterruptibly(ended, GRACE_MILLIS, TimeUnit.MILLISECONDS);
    }

    private synchronized void interruptRunner() {
      Optional.ofNullable(runner).ifPresent(Thread::interrupt);
    }

    /** Returns false if it has ended after all. */
    synchronized boolean abandon(Consumer<Thread> bar) {
      abandoned = ended.getCount() > 0;
      Optional.ofNullable(runner).ifPresent(bar);
      return abandoned;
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
