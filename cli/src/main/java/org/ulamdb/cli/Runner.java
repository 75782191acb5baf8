package org.ulamdb.cli;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.ulamdb.session.Drawing;
import org.ulamdb.session.Result;
import org.ulamdb.session.Session;
import org.ulamdb.session.Statement;
import org.ulamdb.spi.UlamException;

/** Runs scripts in one session, up to the first error, and prints their results. */
final class Runner {
  private static final long CANCEL_AGAIN_MILLIS = 100;

  /** Whether to keep what a chart of the last result would need. */
  boolean keepsChartData;

  boolean showsTime;
  boolean showsCounts;

  private final Session session;
  private final Printer printer;
  private final Console console;
  private Sketch last = new Sketch.Nothing("No statement has given a result yet.");
  private volatile boolean cancelled;

  private record Step(Statement statement, @Nullable String file) {}

  Runner(Session session, Printer printer, Console console) {
    this.session = session;
    this.printer = printer;
    this.console = console;
  }

  /** Returns whether every statement ran. */
  boolean run(List<Script> scripts) {
    List<Step> steps =
        scripts.stream()
            .flatMap(
                script ->
                    Statement.split(script.text()).stream()
                        .map(statement -> new Step(statement, script.file())))
            .toList();
    for (int i = 0; i < steps.size(); i++) {
      try {
        execute(steps.get(i).statement());
      } catch (IOException failure) {
        return console.reportUnlessClosedPipe(failure) && i == steps.size() - 1;
      } catch (RuntimeException | Error failure) {
        if (cancelled
            && failure instanceof UlamException known
            && known.kind() == UlamException.Kind.CANCELLED) {
          console.err().println("Cancelled.");
        } else {
          console.report(failure, steps.get(i).file());
        }
        return false;
      }
    }
    return true;
  }

  /**
   * Stops the running statement and refuses others until {@link #resume}. Any thread may call it.
   */
  synchronized void cancel() {
    cancelled = true;
    cancelWhileWanted();
  }

  synchronized void resume() {
    cancelled = false;
  }

  /** The session does not hear a request that comes while it is still parsing. */
  private synchronized void cancelWhileWanted() {
    if (cancelled) {
      session.cancel();
      CompletableFuture.delayedExecutor(CANCEL_AGAIN_MILLIS, TimeUnit.MILLISECONDS)
          .execute(this::cancelWhileWanted);
    }
  }

  Sketch lastChartData() {
    return last;
  }

  private void execute(Statement statement) throws IOException {
    checkCancelled();
    try (Watch progress = new Watch(session, console);
        Result result =
            session.execute(
                statement,
                printer.format == Format.TABLE ? Drawing.IN_PLACE_OF_TABLE : Drawing.NEVER)) {
      try {
        if (!result.fields().isEmpty()) {
          print(statement, result, progress);
        }
      } finally {
        progress.hide();
        result.warnings().forEach(console::warn);
      }
      if (showsCounts && result.fields().isEmpty() && result.updateCount() > 0) {
        console.err().println("(" + Digits.count(result.updateCount(), "row") + ")");
      }
      if (showsTime) {
        console.err().printf(Locale.ROOT, "Time: %.3f s%n", progress.elapsed().toMillis() / 1e3);
      }
    }
  }

  private void print(Statement statement, Result result, Watch progress) throws IOException {
    last = new Sketch.Nothing("The last result was not read to its end.");
    Sketch collector = Sketch.of(result);
    boolean collects = keepsChartData || printer.draws(collector);
    Result observed =
        new ObservedResult(
            result,
            row -> {
              checkCancelled();
              if (collects) {
                collector.add(row);
              }
            });
    printer.print(observed, collector, progress::hide);
    if (keepsChartData) {
      boolean incomplete =
          collector instanceof FrequencySketch frequencies && frequencies.omitsWorlds();
      last = incomplete ? withEmptyGroups(statement) : collector;
    }
  }

  /** Runs a query again, as a chart counts the empty groups that a frequency table leaves out. */
  private Sketch withEmptyGroups(Statement statement) {
    try (Result result = session.execute(statement, Drawing.ALWAYS)) {
      Sketch collector = Sketch.of(result);
      while (result.next()) {
        checkCancelled();
        collector.add(result);
      }
      return collector;
    } catch (UlamException failure) {
      if (failure.kind() == UlamException.Kind.CANCELLED || session.inTransaction()) {
        throw failure;
      }
      return new Sketch.Nothing(String.valueOf(failure.getMessage()));
    }
  }

  private void checkCancelled() {
    if (cancelled) {
      throw new UlamException(UlamException.Kind.CANCELLED, "The statement was cancelled.");
    }
  }
}
