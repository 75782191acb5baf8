package org.ulamdb.files.database;

import com.google.common.util.concurrent.Uninterruptibles;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import org.ulamdb.bundle.CancellationPoint;
import org.ulamdb.exec.runtime.WorkerThreads;

/** Waits for a driver, which does not poll {@link CancellationPoint}, and has it stop in time. */
final class BlockingCall {
  private static final long POLL_MILLIS = 50;

  private BlockingCall() {}

  /** Does some work, while another thread calls {@code stop} for as long as it is overdue. */
  static void run(Runnable work, Runnable stop) {
    CountDownLatch ended = new CountDownLatch(1);
    try {
      WorkerThreads.forEach(
          2,
          2,
          task -> {
            if (task == 0) {
              try {
                work.run();
              } finally {
                ended.countDown();
              }
            } else {
              watch(ended, stop);
            }
          });
    } finally {
      // The driver's own account of the interruption is of no use.
      CancellationPoint.poll();
    }
  }

  private static void watch(CountDownLatch ended, Runnable stop) {
    while (!Uninterruptibles.awaitUninterruptibly(ended, Duration.ofMillis(POLL_MILLIS))) {
      try {
        CancellationPoint.poll();
      } catch (RuntimeException cancelled) {
        stop.run();
      }
    }
  }
}
