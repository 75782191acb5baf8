package org.ulamdb.session;

import java.util.HashSet;
import java.util.Set;
import org.ulamdb.catalog.CatalogName;
import org.ulamdb.spi.UlamException;
import org.ulamdb.spi.UlamException.Kind;
import org.ulamdb.store.StoreConnection;

/** The state of a session's transaction. */
final class Transaction {
  private enum State {
    NONE,
    /** One statement runs on its own. */
    SINGLE,
    OPEN,
    ABORTED
  }

  private final StoreConnection store;
  private State state = State.NONE;
  private boolean written;
  boolean autoCommit = true;

  /** The definitions that the open transaction has broken, and must mend before it commits. */
  final Set<CatalogName> unsettled = new HashSet<>();

  Transaction(StoreConnection store) {
    this.store = store;
  }

  /** Whether a COMMIT or a ROLLBACK is due. */
  boolean isActive() {
    return state == State.OPEN || state == State.ABORTED;
  }

  /** Whether earlier statements have made changes that are not committed. */
  boolean hasWritten() {
    return written;
  }

  void begin() {
    requireNotAborted();
    if (state == State.OPEN) {
      throw new UlamException(
          Kind.TRANSACTION,
          "A transaction is open already, and they do not nest. End it with ROLLBACK.");
    }
    start(State.OPEN);
  }

  private void start(State kind) {
    store.begin();
    state = kind;
    written = false;
  }

  void commit() {
    requireNotAborted();
    if (endsOne()) {
      unsettled.clear();
      store.commit();
      state = State.NONE;
    }
  }

  void rollback() {
    boolean open = endsOne() && state == State.OPEN;
    state = State.NONE;
    unsettled.clear();
    if (open) {
      store.rollback();
    }
  }

  /** Without auto-commit the user is always in a transaction, though it may be empty. */
  private boolean endsOne() {
    if (!isActive() && autoCommit) {
      throw new UlamException(Kind.TRANSACTION, "No transaction is open. Start one with BEGIN.");
    }
    return isActive();
  }

  private void requireNotAborted() {
    if (state == State.ABORTED) {
      throw new UlamException(
          Kind.TRANSACTION,
          "The transaction was aborted by an earlier error, and its changes are gone. End it with ROLLBACK.");
    }
  }

  /** Makes sure that a statement has a transaction to run in. */
  void enterStatement() {
    enter(autoCommit ? State.SINGLE : State.OPEN);
  }

  /** The same for a look at the schema, which leaves no transaction open. */
  void enterInspection() {
    enter(State.SINGLE);
  }

  private void enter(State kind) {
    requireNotAborted();
    if (state == State.NONE) {
      start(kind);
    }
  }

  void statementSucceeded(boolean wrote) {
    written |= wrote;
    if (state == State.SINGLE) {
      store.commit();
      state = State.NONE;
    }
  }

  void statementFailed() {
    if (state == State.SINGLE || state == State.OPEN) {
      state = state == State.OPEN ? State.ABORTED : State.NONE;
      unsettled.clear();
      store.rollback();
    }
  }

  /** Gives a failed statement a fresh transaction of the store, in which to fail again. */
  void restartForDiagnosis() {
    store.rollback();
    store.begin();
  }
}
