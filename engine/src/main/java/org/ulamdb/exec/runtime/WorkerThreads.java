package org.ulamdb.exec.runtime;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.CancellationPoint;

/**
 * A parallel loop over numbered tasks, and the only place that starts a statement's worker threads.
 * The caller's thread is one of the workers.
 */
public final class WorkerThreads {
  private WorkerThreads() {}

  private record Failure(int task, Throwable cause) {}

  /**
   * Runs tasks 0 to {@code count - 1}, and returns when all threads have ended. After a failure no
   * task starts, and that of the lowest task is thrown, so that it does not depend on the threads.
   */
  public static void forEach(int threads, int count, IntConsumer task) {
    AtomicInteger next = new AtomicInteger();
    AtomicReference<@Nullable Failure> failure = new AtomicReference<>();
    Runnable work =
        () -> {
          while (failure.get() == null) {
            int number = next.getAndIncrement();
            if (number >= count) {
              return;
            }
            try {
              task.accept(number);
            } catch (RuntimeException | Error e) {
              failure.updateAndGet(
                  first -> first != null && first.task() < number ? first : new Failure(number, e));
            }
          }
        };
    List<Thread> others = new ArrayList<>();
    for (int i = 1; i < Math.min(threads, count); i++) {
      Thread thread =
          new Thread(
              null,
              CancellationPoint.inherited(work),
              "ulam-worker-" + i,
              StatementThread.STACK_BYTES);
      thread.setDaemon(true);
      try {
        thread.start();
      } catch (OutOfMemoryError noMoreThreads) {
        // Those that have started do all the tasks.
        break;
      }
      others.add(thread);
    }
    work.run();
    others.forEach(Uninterruptibles::joinUninterruptibly);
    Failure first = failure.get();
    if (first != null) {
      Throwables.throwIfUnchecked(first.cause());
    }
  }
}
