package org.ulamdb.store;

import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicLong;
import org.ulamdb.spi.UlamException;

/**
 * A transaction's write set and read set, for finding conflicts at commit: the names that it has
 * changed, and those on which it has built something stored, such as a sample or a definition.
 *
 * <p>Each transaction sees a snapshot, so one could derive rows from a table while another changes
 * it, and the store would commit both. That is write skew, and here the later of the two fails.
 * Only one process can have a database open, so all its commits pass through one {@link CommitLog}.
 */
public final class ConflictSet {
  private final CommitLog log;
  private final Set<String> changed = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
  private final Set<String> reliedOn = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
  private long start;

  /** For each name, the number of the latest commit that changed it and that relied on it. */
  static final class CommitLog {
    private final Map<String, Long> changed = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final Map<String, Long> reliedOn = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final AtomicLong commits = new AtomicLong();
  }

  ConflictSet(CommitLog log) {
    this.log = log;
  }

  public void changed(String name) {
    changed.add(name);
  }

  public void reliedOn(String name) {
    reliedOn.add(name);
  }

  /** Starts afresh, before the transaction takes its snapshot. */
  void begin() {
    changed.clear();
    reliedOn.clear();
    start = log.commits.get();
  }

  /**
   * Runs the store's commit, unless it conflicts with one that was made since this transaction's
   * snapshot.
   */
  void commit(Runnable storeCommit) {
    if (changed.isEmpty() && reliedOn.isEmpty()) {
      storeCommit.run();
      return;
    }
    synchronized (log) {
      requireNoneSinceStart(reliedOn, log.changed, "changed %s while this one relied on it");
      requireNoneSinceStart(changed, log.reliedOn, "relied on %s while this one changed it");
      storeCommit.run();
      long number = log.commits.incrementAndGet();
      changed.forEach(name -> log.changed.put(name, number));
      reliedOn.forEach(name -> log.reliedOn.put(name, number));
    }
  }

  private void requireNoneSinceStart(Set<String> names, Map<String, Long> commits, String what) {
    for (String name : names) {
      if (commits.getOrDefault(name, 0L) > start) {
        throw new UlamException(
            UlamException.Kind.CONFLICT,
            "Another transaction has " + what.formatted(name) + ". Roll back and try again.");
      }
    }
  }
}
