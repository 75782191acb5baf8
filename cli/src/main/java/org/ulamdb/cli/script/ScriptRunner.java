package org.ulamdb.cli.script;

import java.io.IOException;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.ulamdb.cli.format.NumberRounding;
import org.ulamdb.cli.format.OutputFormat;
import org.ulamdb.cli.report.ReportLog;
import org.ulamdb.cli.report.ScriptPassage;
import org.ulamdb.cli.result.CollectedResult;
import org.ulamdb.cli.result.FrequencyCollector;
import org.ulamdb.cli.result.PlotCollector;
import org.ulamdb.cli.result.SessionInputs;
import org.ulamdb.estimate.plot.PlotListener;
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

  /** Is given every statement that succeeds. */
  public @Nullable ReportLog report;

  public boolean showsTime;
  public boolean showsCounts;

  private final Session session;
  private final ResultPrinter printer;
  private final StandardStreams console;
  private @Nullable CollectedResult last;
  private String whyNoResult = "No statement has given a result yet.";
  private volatile boolean cancelled;

  public ScriptRunner(Session session, ResultPrinter printer, StandardStreams console) {
    this.session = session;
    this.printer = printer;
    this.console = console;
  }

  /** Returns whether every statement ran. */
  public boolean run(List<ScriptText> scripts) {
    List<List<ScriptStatement>> statements =
        scripts.stream().map(script -> ScriptStatement.split(script.text())).toList();
    int left = statements.stream().mapToInt(List::size).sum();
    for (int i = 0; i < scripts.size(); i++) {
      ScriptText script = scripts.get(i);
      Iterator<ScriptPassage> passages =
          report == null ? Collections.emptyIterator() : report.open(script.text(), script.file());
      try {
        for (ScriptStatement statement : statements.get(i)) {
          left--;
          execute(statement, passages);
        }
        if (report != null) {
          report.add(passages.next(), List.of());
        }
      } catch (IOException failure) {
        return console.reportUnlessClosedPipe(failure) && left == 0 && report == null;
      } catch (RuntimeException | Error failure) {
        if (cancelled
            && failure instanceof UlamException known
            && known.kind() == UlamException.Kind.CANCELLED) {
          console.err().println("Cancelled.");
        } else {
          console.report(failure, script.file());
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

  /** The last result, or an error that says why it cannot be drawn. */
  public CollectedResult lastResult() {
    if (last == null) {
      throw CollectedResult.nothingToDraw(whyNoResult);
    }
    return last;
  }

  private void execute(ScriptStatement statement, Iterator<ScriptPassage> passages)
      throws IOException {
    checkCancelled();
    PlotCollector plots = new PlotCollector();
    boolean keeps = keepsResults() && statement.returnsRows();
    session.showPlotsTo(keeps ? plots : PlotListener.NONE);
    SessionInputs inputs =
        keeps ? SessionInputs.of(session) : new SessionInputs(session.settings(), Map.of());
    try (ProgressDisplay progress = new ProgressDisplay(session, console);
        StatementResult result =
            session.execute(
                statement,
                printer.format == OutputFormat.TABLE
                    ? PlotMode.IN_PLACE_OF_TABLE
                    : PlotMode.NEVER)) {
      CollectedResult rows = null;
      try {
        if (!result.fields().isEmpty()) {
          rows = new CollectedResult(result, plots, inputs);
          print(statement, result, rows, progress);
        }
      } finally {
        session.showPlotsTo(PlotListener.NONE);
        progress.hide();
        result.warnings().forEach(console::warn);
      }
      if (report != null && rows != null) {
        report.add(passages.next(), result.warnings(), rows, Optional.ofNullable(last));
      } else if (report != null) {
        report.add(passages.next(), result.warnings());
      }
      if (showsCounts && result.fields().isEmpty() && result.updateCount() > 0) {
        console.err().println("(" + NumberRounding.count(result.updateCount(), "row") + ")");
      }
      if (showsTime) {
        console.err().printf(Locale.ROOT, "Time: %.3f s%n", progress.elapsed().toMillis() / 1e3);
      }
    }
  }

  private boolean keepsResults() {
    return keepsChartData || report != null;
  }

  private void print(
      ScriptStatement statement,
      StatementResult result,
      CollectedResult collected,
      ProgressDisplay progress)
      throws IOException {
    last = null;
    whyNoResult = "The last result was not read to its end.";

    boolean collects = keepsResults() || printer.draws(collected);
    StatementResult observed =
        new ObservedResult(
            result,
            row -> {
              checkCancelled();
              if (collects) {
                collected.add(row);
              }
            });
    printer.print(observed, collected, progress::hide);
    if (keepsResults()) {
      last =
          collected.frequencies().filter(FrequencyCollector::omitsWorlds).isPresent()
              ? withEmptyGroups(statement, collected.inputs())
              : collected;
    }
  }

  /** Runs a query again, as a chart counts the empty groups that a frequency table leaves out. */
  private @Nullable CollectedResult withEmptyGroups(
      ScriptStatement statement, SessionInputs inputs) {
    try (StatementResult result = session.execute(statement, PlotMode.ALWAYS)) {
      CollectedResult collected = new CollectedResult(result, new PlotCollector(), inputs);
      while (result.next()) {
        checkCancelled();
        collected.add(result);
      }
      return collected;
    } catch (UlamException failure) {
      if (failure.kind() == UlamException.Kind.CANCELLED || session.inTransaction()) {
        throw failure;
      }
      whyNoResult = String.valueOf(failure.getMessage());
      return null;
    }
  }

  private void checkCancelled() {
    if (cancelled) {
      throw new UlamException(UlamException.Kind.CANCELLED, "The statement was cancelled.");
    }
  }
}
