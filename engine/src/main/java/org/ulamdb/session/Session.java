package org.ulamdb.session;

import com.google.common.collect.ImmutableMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.ulamdb.estimate.plot.PlotListener;
import org.ulamdb.grammar.UlamParser.BeginContext;
import org.ulamdb.grammar.UlamParser.CommitContext;
import org.ulamdb.grammar.UlamParser.StatementContext;
import org.ulamdb.spi.UlamException;
import org.ulamdb.store.LostErrorException;
import org.ulamdb.store.StoreConnection;

/**
 * A connection to a database. It runs one statement at a time, and other threads wait their turn.
 *
 * <p>A statement that fails changes nothing. Inside a transaction it also aborts the transaction,
 * after which only ROLLBACK is accepted.
 *
 * <p>A query with a long result runs until that is read or closed. If another statement comes
 * first, the remaining rows go to a temporary file.
 */
public final class Session implements AutoCloseable {
  private final StoreConnection store;
  private final Settings settings;
  private final LoadedPlugins plugins;
  private final Transaction transaction;
  private final SessionParameters parameters = new SessionParameters();
  private final PreparedPlans plans = new PreparedPlans();
  private final DefinitionCache definitions = new DefinitionCache();
  private volatile @Nullable Cancellation newest;
  private volatile @Nullable StatementScope running;
  private volatile @Nullable StreamedResult streaming;
  private PlotListener plots = PlotListener.NONE;
  private boolean closed;

  Session(StoreConnection store, Settings settings, LoadedPlugins plugins) {
    this.store = store;
    this.settings = settings;
    this.plugins = plugins;
    transaction = new Transaction(store);
  }

  /** Changes a setting, as SET does. */
  public synchronized void set(String name, String value) {
    settings.set(name, value);
  }

  /**
   * Gives a parameter a value for this session. The text is read as the parameter's type, once that
   * exists.
   */
  public synchronized void setParameter(String name, String text) {
    parameters.give(name, text);
  }

  /**
   * Checks that each name given to {@link #setParameter} is that of a parameter of the database, or
   * of one that a script creates.
   *
   * @throws UlamException if one is neither
   */
  public synchronized void requireParameters(List<String> scripts) {
    if (parameters.values().isEmpty()) {
      return;
    }
    scripts.stream()
        .flatMap(script -> ScriptStatement.split(script).stream())
        .forEach(statement -> statement.createdParameter().ifPresent(parameters::await));
    Optional<String> fault = inspect(work -> parameters.unclaimed(work.compiler().parameters()));
    if (fault.isPresent()) {
      throw UlamException.invalidStatement(fault.get());
    }
  }

  /**
   * Runs a statement.
   *
   * @throws UlamException if it fails, for whatever reason
   */
  public StatementResult execute(ScriptStatement statement) {
    return execute(statement, new Cancellation());
  }

  /** Runs a statement for a client that draws distributions. */
  public StatementResult execute(ScriptStatement statement, PlotMode drawing) {
    return execute(statement, drawing, new Cancellation());
  }

  /** Runs a statement that the caller can stop without the risk of stopping another. */
  public StatementResult execute(ScriptStatement statement, Cancellation cancellation) {
    return execute(statement, PlotMode.NEVER, cancellation);
  }

  private synchronized StatementResult execute(
      ScriptStatement statement, PlotMode drawing, Cancellation cancellation) {
    return watched(
        cancellation,
        () ->
            statement.controlsTransaction()
                ? control(statement, cancellation)
                : run(statement, drawing, cancellation),
        error -> error.at(statement.position()));
  }

  /**
   * Runs statements without result sets as one: all of them take effect, or none. One prepared
   * INSERT with many sets of values is planned once.
   */
  public synchronized StatementBatch.Outcome executeAll(
      List<ScriptStatement> batch, Cancellation cancellation) {
    return watched(
        cancellation,
        () -> {
          transaction.enterStatement();
          StatementBatch.Outcome outcome =
              StatementBatch.run(batch, plans, () -> newWork(cancellation));
          succeeded(cancellation, true);
          return outcome;
        },
        Function.identity());
  }

  /** Each setting's value, as SHOW SETTINGS gives it. */
  public synchronized Map<String, String> settings() {
    return settings.all().stream()
        .collect(ImmutableMap.toImmutableMap(Settings.Setting::name, each -> each.read().get()));
  }

  /** Has later statements show a client what lies behind their estimates. */
  public synchronized void showPlotsTo(PlotListener listener) {
    plots = listener;
  }

  /** Turned off, statements join a transaction that lasts until COMMIT or ROLLBACK. */
  public synchronized void setAutoCommit(boolean on) {
    transaction.autoCommit = on;
  }

  /** Whether a transaction is open, or aborted and not yet rolled back. */
  public synchronized boolean inTransaction() {
    return transaction.isActive();
  }

  /** The tables and functions that this session sees. */
  public SchemaInspector schema() {
    return new SchemaInspector(this);
  }

  /** Stops the running statement, if there is one. Any thread may call this. */
  public void cancel() {
    Cancellation cancellation = newest;
    if (cancellation != null) {
      cancellation.cancel();
    }
  }

  /** How far the running statement's present step has come, from 0 to 1. Any thread may ask. */
  public OptionalDouble progress() {
    StatementScope work = running;
    if (work == null) {
      return OptionalDouble.empty();
    }
    OptionalDouble simulated = work.executor.progress();
    return simulated.isPresent() ? simulated : store.progress();
  }

  /**
   * Does a statement's work under its cancellation, after spooling any result that is still open.
   */
  private <T> T watched(
      Cancellation cancellation, Supplier<T> work, Function<UlamException, UlamException> locate) {
    requireOpen();
    StreamedResult earlier = streaming;
    newest = cancellation;
    cancellation.start(() -> interrupt(earlier), settings.timeoutMillis());
    return StatementErrors.guard(
        () -> {
          spool();
          cancellation.check();
          return work.get();
        },
        error -> locate.apply(failed(cancellation, error)));
  }

  /** While an earlier result is still being spooled, that is the work to stop. */
  private void interrupt(@Nullable StreamedResult earlier) {
    if (earlier != null && earlier.equals(streaming)) {
      earlier.cancel();
    } else {
      store.cancel();
    }
  }

  private void spool() {
    StreamedResult result = streaming;
    if (result != null) {
      result.spool();
    }
  }

  private StatementResult control(ScriptStatement statement, Cancellation cancellation) {
    StatementContext tree = statement.parse();
    if (tree instanceof CommitContext && !transaction.unsettled.isEmpty()) {
      StatementScope work = newWork(cancellation);
      work.perform(
          () -> {
            new DependencyGuard(work).requireSettled();
            return true;
          });
      replaceRunning(null);
    }
    cancellation.stop();
    if (tree instanceof BeginContext) {
      transaction.begin();
    } else if (tree instanceof CommitContext) {
      transaction.commit();
    } else {
      transaction.rollback();
    }
    return StatementResults.count(0);
  }

  private StatementResult run(
      ScriptStatement statement, PlotMode drawing, Cancellation cancellation) {
    transaction.enterStatement();
    StatementScope work = newWork(cancellation);
    // Finding a lost error takes a rollback, after which the query would miss these changes.
    store.mayLoseErrors(!transaction.hasWritten());
    StatementResult result;
    try {
      result = dispatch(statement, drawing, work);
    } catch (LostErrorException lost) {
      cancellation.check();
      transaction.restartForDiagnosis();
      StatementScope again = newWork(cancellation);
      dispatch(statement, drawing, again).close();
      throw lost;
    }
    if (result instanceof StreamedResult rows) {
      streaming = rows;
      rows.start(new QueryRun(statement, work));
    } else {
      work.finish();
      succeeded(cancellation, statement.writes() || work.leftTable);
    }
    return result;
  }

  private StatementResult dispatch(
      ScriptStatement statement, PlotMode drawing, StatementScope work) {
    work.drawing = drawing;
    work.executor.run().plots = plots;
    return plans
        .runAtOnce(statement, work)
        .orElseGet(() -> work.perform(() -> plans.run(statement, work)));
  }

  private StatementScope newWork(Cancellation cancellation) {
    StatementScope work =
        new StatementScope(
            store, transaction, settings, parameters, plugins, definitions, cancellation);
    replaceRunning(work);
    store.mayLoseErrors(false);
    return work;
  }

  private void replaceRunning(@Nullable StatementScope next) {
    StatementScope ended = running;
    running = next;
    if (ended != null) {
      ended.close();
    }
  }

  private void succeeded(Cancellation cancellation, boolean wrote) {
    cancellation.stop();
    replaceRunning(null);
    transaction.statementSucceeded(wrote);
  }

  /** Undoes a statement, and returns the error to report. */
  private UlamException failed(Cancellation cancellation, UlamException error) {
    cancellation.stop();
    replaceRunning(null);
    transaction.statementFailed();
    // The store reports an interrupt without its reason.
    return cancellation.error().orElseGet(() -> settings.resources().memory().explain(error));
  }

  /** A query whose rows are being read. */
  private final class QueryRun implements StreamedResult.Run {
    private final ScriptStatement statement;
    private final StatementScope work;

    QueryRun(ScriptStatement statement, StatementScope work) {
      this.statement = statement;
      this.work = work;
    }

    @Override
    public Object lock() {
      return Session.this;
    }

    @Override
    public Cancellation cancellation() {
      return work.cancellation;
    }

    @Override
    public void succeed(boolean readToEnd) {
      streaming = null;
      work.cancellation.stop();
      work.cancellation.check();
      // A query that is closed early may have failed in rows that nobody read.
      if (!readToEnd) {
        store.checkTransaction();
      }
      work.finish();
      succeeded(work.cancellation, work.leftTable);
    }

    @Override
    public UlamException fail(UlamException error) {
      streaming = null;
      return failed(work.cancellation, error).at(statement.position());
    }
  }

  /** Answers a question about the schema. An error leaves a transaction open if it can. */
  synchronized <T> T inspect(Function<StatementScope, T> question) {
    requireOpen();
    spool();
    transaction.enterInspection();
    try {
      StatementScope work = newWork(new Cancellation());
      return StatementErrors.guard(
          () -> work.perform(() -> question.apply(work)), Function.identity());
    } finally {
      replaceRunning(null);
      try {
        store.checkTransaction();
        transaction.statementSucceeded(false);
      } catch (UlamException abortedByTheStore) {
        transaction.statementFailed();
      }
    }
  }

  private void requireOpen() {
    if (closed) {
      throw new UlamException(UlamException.Kind.RESOURCE, "The session is closed.");
    }
  }

  /** Ends the session. A running statement is stopped, and an open transaction rolled back. */
  @Override
  public void close() {
    cancel();
    synchronized (this) {
      closed = true;
      try (store) {
        StreamedResult result = streaming;
        if (result != null) {
          result.close();
        }
      }
    }
  }
}
