package org.ulamdb.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The lock file that keeps a database to one process, and to one class loader in it.
 *
 * <p>A POSIX record lock, which is what both DuckDB and Java take, ends when its process closes any
 * descriptor of the file, as a backup of the folder does. So the lock file also names its holder,
 * and is held for as long as that process runs. A {@link RecordLock} decides between processes that
 * start together, and speaks for a holder on another machine or in another container.
 */
final class DatabaseLock implements AutoCloseable {
  static final String SUFFIX = ".ulam-lock";
  static final String HEADING = "Ulam lock: ";
  static final String OPEN_ELSEWHERE = "Another process has it open. Close it there first.";

  /** System properties are the one registry that all class loaders share. */
  private static final String REGISTRY = "org.ulamdb.open:";

  private static final Pattern HOLDER =
      Pattern.compile(HEADING + "process (\\d{1,18}) on ([^,]*),");
  private static final int MAX_RECORD_BYTES = 1000;

  private final Path database;
  private final Path path;
  private @Nullable Held held;

  private record Held(RandomAccessFile file, RecordLock lock) {
    /** Deletes the file while it is still locked, so that it cannot be a successor's. */
    void release(Path path) throws IOException {
      try {
        file.setLength(0);
        Files.deleteIfExists(path);
      } finally {
        lock.close();
      }
    }
  }

  /** Says that a database is in use, and by whom. */
  static final class InUseException extends IOException {
    private static final long serialVersionUID = 1;

    InUseException(String message) {
      super(message);
    }
  }

  private DatabaseLock(Path database) {
    this.database = database;
    path = database.resolveSibling("." + database.getFileName() + SUFFIX);
  }

  /** Locks a database, which need not exist yet, by its real path. */
  static DatabaseLock acquire(Path database) throws IOException {
    if (isOpenHere(database)
        || System.getProperties().putIfAbsent(REGISTRY + database, "true") != null) {
      throw openHere();
    }
    DatabaseLock lock = new DatabaseLock(database);
    try {
      while (lock.held == null) {
        lock.tryToTake();
      }
      if (HardLinks.isWrittenByAnotherProcess(database)) {
        throw openElsewhere();
      }
      return lock;
    } catch (IOException | RuntimeException e) {
      lock.close();
      throw e;
    }
  }

  /** Whether this JVM has a file open as a database, under whichever name. It opens nothing. */
  static boolean isOpenHere(Path file) {
    return System.getProperties().stringPropertyNames().stream()
        .filter(name -> name.startsWith(REGISTRY))
        .anyMatch(name -> HardLinks.isSameFile(file, Path.of(name.substring(REGISTRY.length()))));
  }

  /** Takes the lock, unless its last holder deletes the file meanwhile. */
  private void tryToTake() throws IOException {
    try {
      Files.createFile(path);
    } catch (FileAlreadyExistsException heldOrStale) {
      // What follows tells which.
    }
    Optional<String> key = fileKey();
    if (key.isEmpty()) {
      return;
    }
    if (!Files.isWritable(path)) {
      removeAnotherUsers(key.get());
      return;
    }
    RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw");
    RecordLock lock = new RecordLock(file.getChannel());
    try {
      if (!lock.tryLock() || (isFromAfar(read(file)) && !lock.outlastsRenewals())) {
        throw openElsewhere();
      }
      if (key.equals(fileKey())) {
        requireStale(read(file), key.get());
        sign(file, key.get());
        lock.keepRenewing();
        held = new Held(file, lock);
      }
    } catch (OverlappingFileLockException e) {
      throw openHere();
    } finally {
      if (held == null) {
        lock.close();
      }
    }
  }

  private static String read(RandomAccessFile file) throws IOException {
    byte[] bytes = new byte[MAX_RECORD_BYTES];
    file.seek(0);
    return new String(bytes, 0, Math.max(0, file.read(bytes)), UTF_8);
  }

  private void removeAnotherUsers(String key) throws IOException {
    try (InputStream in = new FileInputStream(path.toFile())) {
      requireStale(new String(in.readNBytes(MAX_RECORD_BYTES), UTF_8), key);
    }
    Files.deleteIfExists(path);
  }

  /** Which file the lock's name stands for now, if any. */
  private Optional<String> fileKey() throws IOException {
    try {
      BasicFileAttributes file =
          Files.readAttributes(path, BasicFileAttributes.class, NOFOLLOW_LINKS);
      if (!file.isRegularFile()) {
        throw new IOException(path + " is in the way");
      }
      return Optional.of(String.valueOf(file.fileKey() == null ? path : file.fileKey()));
    } catch (NoSuchFileException deleted) {
      return Optional.empty();
    }
  }

  /** The lock file's own key is in it, so that a copy of a locked folder is not locked. */
  private static Optional<String> record(long pid, String scope, String key) {
    return ProcessIdentity.of(pid)
        .map(
            start ->
                "%sprocess %s on %s, started %s, file %s\n"
                    .formatted(HEADING, pid, scope, start, key));
  }

  /** Whether a record names a process that may not be seen from here. */
  private static boolean isFromAfar(String text) {
    Matcher holder = HOLDER.matcher(text);
    return holder.lookingAt() && !holder.group(2).equals(ProcessIdentity.scope());
  }

  private static void requireStale(String text, String key) throws InUseException {
    Matcher holder = HOLDER.matcher(text);
    if (holder.lookingAt()) {
      long pid = Long.parseLong(holder.group(1));
      if (pid != ProcessHandle.current().pid()
          && record(pid, holder.group(2), key).equals(Optional.of(text))) {
        throw openElsewhere();
      }
    }
  }

  private static void sign(RandomAccessFile file, String key) {
    try {
      file.setLength(0);
      file.write(
          record(ProcessHandle.current().pid(), ProcessIdentity.scope(), key)
              .orElse(HEADING)
              .getBytes(UTF_8));
    } catch (IOException fullDisk) {
      // A database on a full disk must still open to be read. It has the record locks.
    }
  }

  private static InUseException openHere() {
    return new InUseException(
        "This process has it open already. Use that connection's driver, or close it first.");
  }

  private static InUseException openElsewhere() {
    return new InUseException(OPEN_ELSEWHERE);
  }

  @Override
  public void close() {
    try {
      if (held != null) {
        held.release(path);
      }
    } catch (IOException undeletable) {
      // A lock file that is left behind is taken over.
    } finally {
      held = null;
      System.clearProperty(REGISTRY + database);
    }
  }
}
