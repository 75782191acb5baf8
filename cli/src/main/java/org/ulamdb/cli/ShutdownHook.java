package org.ulamdb.cli;

import com.google.common.util.concurrent.Uninterruptibles;
import java.time.Duration;
import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;

/**
 * Stops the work in good order when a signal ends the process, so that no draft, temporary file or
 * lock is left behind.
 */
final class ShutdownHook implements AutoCloseable {
  /** After this long the process ends regardless, which the database's log makes safe. */
  private static final Duration PATIENCE = Duration.ofSeconds(5);

  private final Deque<Runnable> steps = new ConcurrentLinkedDeque<>();
  private final Thread hook = new Thread(this::runSteps, "ulam-shutdown");

  ShutdownHook() {
    Runtime.getRuntime().addShutdownHook(hook);
  }

  /** Adds a step, which runs before those added earlier. */
  void add(Runnable step) {
    steps.push(step);
  }

  private void runSteps() {
    Thread closing = new Thread(() -> steps.forEach(Runnable::run), "ulam-closing");
    closing.start();
    Uninterruptibles.joinUninterruptibly(closing, PATIENCE);
  }

  @Override
  public void close() {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException shuttingDown) {
      // The hook is running.
    }
  }
}
