package org.ulamdb.session;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.ulamdb.grammar.UlamParser.BeginContext;
import org.ulamdb.grammar.UlamParser.CommitContext;
import org.ulamdb.grammar.UlamParser.RollbackContext;
import org.ulamdb.grammar.UlamParser.StatementContext;
import org.ulamdb.spi.UlamException;
import org.ulamdb.spi.UlamException.Kind;
import org.ulamdb.store.StoreConnection;

/**
 * A connection to a database, for one thread at a time.
 *
 * <p>A statement that fails changes nothing. Inside a transaction it also aborts the transaction,
 * after which only ROLLBACK is accepted.
 */
public final class Session implements AutoCloseable {
  private enum Transaction {
    NONE,
    OPEN,
    ABORTED
  }

  private final StoreConnection store;
  private final Settings settings;
  private final LoadedPlugins plugins;
  private Transaction transaction = Transaction.NONE;
  private volatile @Nullable Work running;

  Session(StoreConnection store, Settings settings, LoadedPlugins plugins) {
    this.store = store;
    this.settings = settings;
    this.plugins = plugins;
  }

  /** Changes a setting, as SET does. */
  public void set(String name, String value) {
    settings.set(name, value);
  }

  /**
   * Runs a statement.
   *
   * @throws UlamException if it fails, for whatever reason
   */
  public Result execute(Statement statement) {
    try {
      return run(statement.parse());
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError | AssertionError e) {
      if (transaction == Transaction.OPEN) {
        transaction = Transaction.ABORTED;
        store.rollback();
      }
      throw forUser(e).at(statement.position());
    }
  }

  /** Stops the running statement, if there is one. Any thread may call this. */
  public void cancel() {
    Work work = running;
    if (work != null) {
      work.cancellation.cancel("The statement was cancelled.");
    }
  }

  /** How far the running statement's present step has come, from 0 to 1. Any thread may ask. */
  public OptionalDouble progress() {
    Work work = running;
    return work == null ? OptionalDouble.empty() : work.executor.progress();
  }

  private Result run(StatementContext statement) {
    if (statement instanceof RollbackContext) {
      requireTransaction();
      boolean open = transaction == Transaction.OPEN;
      transaction = Transaction.NONE;
      if (open) {
        store.rollback();
      }
    } else if (transaction == Transaction.ABORTED) {
      throw new UlamException(
          Kind.TRANSACTION,
          "The transaction was aborted by an earlier error, and its changes are gone. End it with ROLLBACK.");
    } else if (statement instanceof BeginContext) {
      if (transaction == Transaction.OPEN) {
        throw new UlamException(
            Kind.TRANSACTION,
            "A transaction is open already, and they do not nest. End it with ROLLBACK.");
      }
      store.begin();
      transaction = Transaction.OPEN;
    } else if (statement instanceof CommitContext) {
      requireTransaction();
      store.commit();
      transaction = Transaction.NONE;
    } else {
      return transaction == Transaction.OPEN ? runInTransaction(statement) : runOnItsOwn(statement);
    }
    return Results.count(0);
  }

  private void requireTransaction() {
    if (transaction == Transaction.NONE) {
      throw new UlamException(Kind.TRANSACTION, "No transaction is open. Start one with BEGIN.");
    }
  }

  private Result runOnItsOwn(StatementContext statement) {
    store.begin();
    Result result = null;
    boolean committed = false;
    try {
      result = runInTransaction(statement);
      store.commit();
      committed = true;
      return result;
    } finally {
      if (!committed) {
        if (result != null) {
          result.close();
        }
        store.rollback();
      }
    }
  }

  private Result runInTransaction(StatementContext statement) {
    try (Cancellation cancellation = new Cancellation(store, settings.timeoutMillis())) {
      Work work = new Work(store, settings, plugins, cancellation);
      running = work;
      try {
        return new Dispatcher(work).run(statement);
      } catch (UlamException e) {
        // The store reports an interrupt without its reason.
        cancellation.check();
        throw e;
      }
    } finally {
      running = null;
    }
  }

  private static UlamException forUser(Throwable failure) {
    if (failure instanceof UlamException known) {
      return known;
    }
    if (failure instanceof StackOverflowError) {
      return new UlamException(
          Kind.RESOURCE,
          "The statement is nested too deeply. Store a part of it as a table first.",
          null,
          failure);
    }
    if (failure instanceof OutOfMemoryError) {
      return new UlamException(
          Kind.RESOURCE,
          "The statement needs more memory than Java has. Raise its heap size (-Xmx), or filter the rows earlier.",
          null,
          failure);
    }
    return new UlamException(
        Kind.INTERNAL,
        "This is a fault in Ulam, and nothing was changed. Please report it: " + failure,
        null,
        failure);
  }

  /** Ends the session. An open transaction is rolled back. */
  @Override
  public void close() {
    store.close();
  }
}
