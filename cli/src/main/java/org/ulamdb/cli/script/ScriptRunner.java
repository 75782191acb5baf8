package org.ulamdb.cli.script;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.ulamdb.cli.chart.ChartCollector;
import org.ulamdb.cli.chart.FrequencyCollector;
import org.ulamdb.cli.format.NumberRounding;
import org.ulamdb.cli.format.OutputFormat;
import org.ulamdb.session.PlotMode;
import org.ulamdb.session.ScriptStatement;
import org.ulamdb.session.Session;
import org.ulamdb.session.StatementResult;
import org.ulamdb.spi.UlamException;

/** Runs scripts in one session, up to the first error, and prints their results. */
public final class ScriptRunner {
  private static final long CANCEL_AGAIN_MILLIS = 100;

  /** Whether to keep what a chart of the last result would need. */
  public boolean keepsChartData;

  public boolean showsTime;
  public boolean showsCounts;

  private final Session session;
  private final ResultPrinter printer;
  private final StandardStreams console;
  private ChartCollector last = new ChartCollector.Nothing("No statement has given a result yet.");
  private volatile boolean cancelled;

  private record Step(ScriptStatement statement, @Nullable String file) {}

  public ScriptRunner(Session session, ResultPrinter printer, StandardStreams console) {
    this.session = session;
    this.printer = printer;
    this.console = console;
  }

  /** Returns whether every statement ran. */
  public boolean run(List<ScriptText> scripts) {
    List<Step> steps =
        scripts.stream()
            .flatMap(
                script ->
                    ScriptStatement.split(script.text()).stream()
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
  public synchronized void cancel() {
    cancelled = true;
    cancelWhileWanted();
  }

  public synchronized void resume() {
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

  public ChartCollector lastChartData() {
    return last;
  }

  private void execute(ScriptStatement statement) throws IOException {
    checkCancelled();
    try (ProgressDisplay progress = new ProgressDisplay(session, console);
        StatementResult result =
            session.execute(
                statement,
                printer.format == OutputFormat.TABLE
                    ? PlotMode.IN_PLACE_OF_TABLE
                    : PlotMode.NEVER)) {
      try {
        if (!result.fields().isEmpty()) {
          print(statement, result, progress);
        }
      } finally {
        progress.hide();
        result.warnings().forEach(console::warn);
      }
      if (showsCounts && result.fields().isEmpty() && result.updateCount() > 0) {
        console.err().println("(" + NumberRounding.count(result.updateCount(), "row") + ")");
      }
      if (showsTime) {
        console.err().printf(Locale.ROOT, "Time: %.3f s%n", progress.elapsed().toMillis() / 1e3);
      }
    }
  }

  private void print(ScriptStatement statement, StatementResult result, ProgressDisplay progress)
      throws IOException {
    last = new ChartCollector.Nothing("The last result was not read to its end.");
    ChartCollector collector = ChartCollector.of(result);
    boolean collects = keepsChartData || printer.draws(collector);
    StatementResult observed =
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
          collector instanceof FrequencyCollector frequencies && frequencies.omitsWorlds();
      last = incomplete ? withEmptyGroups(statement) : collector;
    }
  }

  /** Runs a query again, as a chart counts the empty groups that a frequency table leaves out. */
  private ChartCollector withEmptyGroups(ScriptStatement statement) {
    try (StatementResult result = session.execute(statement, PlotMode.ALWAYS)) {
      ChartCollector collector = ChartCollector.of(result);
      while (result.next()) {
        checkCancelled();
        collector.add(result);
      }
      return collector;
    } catch (UlamException failure) {
      if (failure.kind() == UlamException.Kind.CANCELLED || session.inTransaction()) {
        throw failure;
      }
      return new ChartCollector.Nothing(String.valueOf(failure.getMessage()));
    }
  }

  private void checkCancelled() {
    if (cancelled) {
      throw new UlamException(UlamException.Kind.CANCELLED, "The statement was cancelled.");
    }
  }
}
