package org.ulamdb.store;

import com.google.common.base.Suppliers;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;

/**
 * One connection's cache of small queries. Each takes the store about a millisecond, so they are
 * kept from one transaction to the next until some connection writes. A connection has one for
 * queries about rows, and one for those about tables and definitions, which a change of rows leaves
 * alone.
 */
final class SchemaCache {
  private static final long UNKNOWN = -1;

  private static final int MAX_ANSWERS = 10_000;

  private final Commits commits;
  private final Map<String, List<List<String>>> answers = new HashMap<>();

  /** The number of commits in the snapshot that the answers describe. */
  private long version = UNKNOWN;

  private long generation;
  private boolean inTransaction;
  private boolean written;

  /** Counts a database's commits that write. */
  static final class Commits {
    private final AtomicLong begun = new AtomicLong();
    private final AtomicLong ended = new AtomicLong();

    /** Those among them that change more than rows. */
    private final Supplier<Commits> ofSchema = Suppliers.memoize(Commits::new);
  }

  SchemaCache(Commits commits) {
    this.commits = commits;
  }

  /** A cache beside this one, for the answers that a change of rows cannot affect. */
  SchemaCache ofSchemaOnly() {
    return new SchemaCache(commits.ofSchema.get());
  }

  /** Starts a transaction, whose snapshot the store must take at once. */
  void begin(Runnable storeBegin) {
    long before = commits.ended.get();
    storeBegin.run();
    // If a commit was under way, there is no telling whether the snapshot has it.
    long seen = commits.begun.get() == before ? before : UNKNOWN;
    if (seen == UNKNOWN || seen != version) {
      answers.clear();
      generation++;
    }
    version = seen;
    inTransaction = true;
    written = false;
  }

  /** Says that the connection is about to write. */
  void forget() {
    answers.clear();
    generation++;
    version = UNKNOWN;
    written = true;
  }

  /** A number that changes whenever the answers may have. */
  long generation() {
    return generation;
  }

  boolean isWritten() {
    return written;
  }

  /** Commits or rolls back. */
  void end(Runnable storeEnd) {
    inTransaction = false;
    if (!written) {
      storeEnd.run();
      return;
    }
    commits.begun.incrementAndGet();
    try {
      storeEnd.run();
    } finally {
      commits.ended.incrementAndGet();
    }
  }

  List<List<String>> get(String question, Supplier<List<List<String>>> ask) {
    if (answers.size() > MAX_ANSWERS) {
      answers.clear();
    }
    return inTransaction ? answers.computeIfAbsent(question, any -> ask.get()) : ask.get();
  }
}
