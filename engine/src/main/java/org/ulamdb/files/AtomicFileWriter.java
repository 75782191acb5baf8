package org.ulamdb.files;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.UUID;
import org.ulamdb.store.DatabaseFile;

/** Writes a file atomically, through a draft that is renamed, and never in place of a database. */
public final class AtomicFileWriter {
  private static final String DRAFT_PREFIX = ".ulam-" + UUID.randomUUID() + "-";

  private AtomicFileWriter() {}

  /** Fills a draft, which exists and is empty. */
  public interface Writing<T> {
    T into(Path draft) throws IOException;
  }

  /** Has a draft written beside a file, and puts it in the file's place with its permissions. */
  public static <T> T replace(Path path, Writing<T> writing) throws IOException {
    DatabaseFile.requireNotAt(path);
    boolean exists = Files.exists(path);
    if (exists && !Files.isRegularFile(path)) {
      // A pipe or a device must stay what it is.
      return writing.into(path);
    }
    Path file = exists ? path.toRealPath() : path;
    if (exists && !Files.isWritable(file)) {
      throw new AccessDeniedException(path.toString());
    }
    Path draft = newDraft(file);
    try {
      if (exists && Files.getFileAttributeView(file, PosixFileAttributeView.class) != null) {
        Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(file));
      }
      T result = writing.into(draft);
      // Otherwise the new name could reach the disk before the bytes do.
      try (FileChannel written = FileChannel.open(draft, WRITE)) {
        written.force(true);
      }
      // A database may have been made there in the meantime.
      DatabaseFile.requireNotAt(path);
      Files.move(draft, file, ATOMIC_MOVE);
      return result;
    } catch (IOException | RuntimeException | Error e) {
      Files.deleteIfExists(draft);
      throw e;
    }
  }

  /**
   * An empty file that goes when the JVM ends, also by a signal. Java remembers such names for
   * good, so they are used again.
   */
  private static Path newDraft(Path file) throws IOException {
    for (int number = 0; ; number++) {
      Path draft = file.resolveSibling(DRAFT_PREFIX + number + ".tmp");
      draft.toFile().deleteOnExit();
      try {
        return Files.createFile(draft);
      } catch (FileAlreadyExistsException inUse) {
        // Another statement is writing to this folder.
      }
    }
  }
}
