package org.ulamdb.session;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.BoxedValues;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.SpillFile;
import org.ulamdb.spi.UlamException;
import org.ulamdb.store.StoreCursor;

/**
 * A query's rows, fetched from the store a batch at a time. The first batch is fetched at once, so
 * a short result has ended its statement before anyone reads it.
 */
final class StreamedResult extends StatementResults.Base {
  private static final int BATCH_ROWS = 2048;

  /** The statement that the rows come from. */
  interface Run {
    /** Guards the session's one connection to the store. */
    Object lock();

    Cancellation cancellation();

    void succeed(boolean readToEnd);

    /** Returns the error to report. */
    UlamException fail(UlamException error);
  }

  private final Optional<EstimateMetadata> estimate;
  private final ColumnVector[] batch;
  private int size;
  private int position = -1;

  private @Nullable Run run;

  /** Null once the statement has ended. */
  private volatile @Nullable StoreCursor cursor;

  private @Nullable SpillFile spool;
  private final Queue<SpillFile.Place> spooled = new ArrayDeque<>();

  /** An error that is due after the rows that came before it. */
  private @Nullable UlamException failure;

  StreamedResult(
      List<ColumnSchema> fields, StoreCursor cursor, Optional<EstimateMetadata> estimate) {
    super(fields, 0);
    this.cursor = cursor;
    this.estimate = estimate;
    batch = newBatch();
  }

  private ColumnVector[] newBatch() {
    return fields().stream()
        .map(field -> new ColumnVector(field.type()))
        .toArray(ColumnVector[]::new);
  }

  void start(Run statement) {
    run = statement;
    size = fetch(batch);
  }

  private Run run() {
    return requireNonNull(run);
  }

  void cancel() {
    run().cancellation().cancel();
  }

  @Override
  public Optional<EstimateMetadata> estimate() {
    return estimate;
  }

  @Override
  public boolean next() {
    // A cancelled statement does not hand out the rest of its batch.
    if (position + 1 < size && (cursor == null || !run().cancellation().isCancelled())) {
      position++;
      return true;
    }
    synchronized (run().lock()) {
      position = 0;
      size = 0;
      if (cursor != null) {
        size = fetch(batch);
      } else if (spool != null && !spooled.isEmpty()) {
        SpillFile.Place place = spooled.remove();
        spool.read(place, batch);
        size = place.rows();
      }
      if (size == 0 && failure != null) {
        throw failure;
      }
      return size > 0;
    }
  }

  @Override
  public @Nullable Object get(int column) {
    return BoxedValues.get(batch[column], position);
  }

  /** Reads a batch from the store, and ends the statement after the last. */
  private int fetch(ColumnVector[] target) {
    return StatementErrors.guard(
        () -> {
          run().cancellation().check();
          int count = requireNonNull(cursor).fill(target, BATCH_ROWS);
          if (count < BATCH_ROWS) {
            end(true);
          }
          return count;
        },
        this::fail);
  }

  private void end(boolean readToEnd) {
    closeCursor();
    run().succeed(readToEnd);
  }

  private UlamException fail(UlamException error) {
    if (failure == null) {
      closeCursor();
      failure = run().fail(error);
    }
    return failure;
  }

  private void closeCursor() {
    StoreCursor open = cursor;
    cursor = null;
    if (open != null) {
      open.close();
    }
  }

  /** Ends the statement by moving its remaining rows to a file. An error waits for the reader. */
  void spool() {
    try {
      SpillFile file = new SpillFile();
      spool = file;
      ColumnVector[] rows = newBatch();
      while (cursor != null) {
        spooled.add(file.write(rows, fetch(rows)));
      }
    } catch (UlamException e) {
      failure = fail(e);
    }
  }

  @Override
  public void close() {
    if (run == null) {
      closeCursor();
      return;
    }
    synchronized (run.lock()) {
      size = 0;
      try {
        if (cursor != null) {
          end(false);
        }
      } catch (UlamException unread) {
        // Nobody wants the rows. A transaction that this aborts says so at its next statement.
        failure = fail(unread);
      } finally {
        if (spool != null) {
          spool.close();
          spool = null;
        }
      }
    }
  }
}
