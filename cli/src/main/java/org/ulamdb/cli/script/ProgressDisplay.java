package org.ulamdb.cli.script;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.Timer;
import java.util.TimerTask;
import org.jspecify.annotations.Nullable;
import org.ulamdb.session.Session;

/** Shows the progress of one statement on a terminal, once it has run for a while. */
final class ProgressDisplay implements AutoCloseable {
  private static final long QUIET_MILLIS = 700;
  private static final long PERIOD_MILLIS = 150;
  private static final String ERASE_REST = "\033[K";

  private final Session session;
  private final PrintWriter err;
  private final long start = System.nanoTime();
  private final ProgressBar bar = new ProgressBar();
  private @Nullable Timer timer;
  private boolean isShown;

  ProgressDisplay(Session session, StandardStreams console) {
    this.session = session;
    err = console.err();
    if (console.terminals().canRedraw()) {
      Timer ticks = new Timer("ulam-progress", true);
      timer = ticks;
      ticks.schedule(
          new TimerTask() {
            @Override
            public void run() {
              draw();
            }
          },
          QUIET_MILLIS,
          PERIOD_MILLIS);
    }
  }

  Duration elapsed() {
    return Duration.ofNanos(System.nanoTime() - start);
  }

  private synchronized void draw() {
    if (timer != null) {
      isShown = true;
      err.print("\r" + bar.line(elapsed(), session.progress()) + ERASE_REST);
      err.flush();
    }
  }

  /** Takes the bar away for good, so that something else can be printed. */
  synchronized void hide() {
    if (timer != null) {
      timer.cancel();
      timer = null;
    }
    if (isShown) {
      isShown = false;
      err.print("\r" + ERASE_REST);
      err.flush();
    }
  }

  @Override
  public void close() {
    hide();
  }
}
