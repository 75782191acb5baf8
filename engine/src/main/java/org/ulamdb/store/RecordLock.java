package org.ulamdb.store;

import com.google.common.util.concurrent.Uninterruptibles;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.time.Duration;
import java.util.Timer;
import java.util.TimerTask;
import org.jspecify.annotations.Nullable;

/**
 * The operating system's lock on a file, renewed several times a second. POSIX silently ends such a
 * lock when its process closes any other descriptor of the file.
 */
final class RecordLock implements AutoCloseable {
  private static final Duration RENEWAL = Duration.ofMillis(200);
  private static final int RENEWALS_TO_AWAIT = 10;

  /** Two bytes take turns. They lie past the content, which Windows would make unreadable. */
  private static final long FIRST_BYTE = Integer.MAX_VALUE - 1L;

  private final FileChannel file;
  private @Nullable FileLock lock;
  private @Nullable Timer renewals;

  RecordLock(FileChannel file) {
    this.file = file;
  }

  /** Takes the lock, and returns false if another process has it. */
  synchronized boolean tryLock() throws IOException {
    lock = file.tryLock(FIRST_BYTE, 1, false);
    return lock != null && moveToOtherByte(lock);
  }

  /** Gives way to an earlier holder for a while, and returns false if that takes the lock back. */
  boolean outlastsRenewals() throws IOException {
    for (int i = 0; i < RENEWALS_TO_AWAIT; i++) {
      release();
      Uninterruptibles.sleepUninterruptibly(RENEWAL);
      if (!tryLock()) {
        return false;
      }
    }
    return true;
  }

  synchronized void keepRenewing() {
    TimerTask renewal =
        new TimerTask() {
          @Override
          public void run() {
            renew();
          }
        };
    renewals = new Timer("ulam-lock", true);
    renewals.schedule(renewal, RENEWAL.toMillis(), RENEWAL.toMillis());
  }

  private synchronized void renew() {
    try {
      if (lock != null) {
        moveToOtherByte(lock);
      }
    } catch (IOException unreachable) {
      // A network's file system may be back by the next renewal.
    }
  }

  /** Both are held for a moment, so no two processes can each have one for long. */
  private synchronized boolean moveToOtherByte(FileLock held) throws IOException {
    FileLock next = file.tryLock(held.position() ^ 1, 1, false);
    if (next != null) {
      lock = next;
      held.release();
    }
    return next != null;
  }

  private synchronized void release() throws IOException {
    if (lock != null) {
      lock.release();
      lock = null;
    }
  }

  /** Closes the file, which ends the lock. */
  @Override
  public synchronized void close() throws IOException {
    if (renewals != null) {
      renewals.cancel();
    }
    lock = null;
    file.close();
  }
}
