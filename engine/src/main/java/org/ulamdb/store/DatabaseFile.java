package org.ulamdb.store;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.ulamdb.spi.UlamException;

/**
 * Guards the files of a database: itself, its write-ahead log and its lock. No output may replace
 * one.
 */
public final class DatabaseFile {
  /** DuckDB keeps further logs during a checkpoint and a recovery. */
  private static final Pattern LOG_NAME =
      Pattern.compile("(?is)(.+)\\.wal(?:\\.checkpoint|\\.recovery)?");

  /** A checksum, the magic word and a 64-bit version, whose zeros no text file has. */
  private static final Pattern DATABASE_HEADER = Pattern.compile("(?s).{8}DUCK.{4}\\x00{4}");

  /** The entry that gives a log's version. */
  private static final String LOG_HEADER = "d\0be\0";

  private static final int HEADER_BYTES = 20;
  private static final int MAX_LINKS = 40;

  private DatabaseFile() {}

  /**
   * Refuses to let output go to a database, open or closed, or to its log or its lock.
   *
   * @throws FileSystemException with a reason for the user
   */
  public static void requireNotAt(Path output) throws IOException {
    if (Files.exists(output) && !Files.isRegularFile(output)) {
      return;
    }
    Path target = realPath(output);
    Optional<String> part = partNamed(output.toAbsolutePath());
    part = part.isPresent() ? part : partNamed(target);
    part = part.isPresent() ? part : partStored(target);
    if (part.isPresent()) {
      throw new FileSystemException(
          output.toString(), null, "it is " + part.get() + ". Choose another name");
    }
  }

  /**
   * Checks that a file is a database that another store can read.
   *
   * @throws FileSystemException with a reason for the user
   */
  public static void requireReadable(Path file) throws IOException {
    if (DatabaseLock.isOpenHere(file)) {
      throw new FileSystemException(
          file.toString(),
          null,
          "it is open in this process. Query its tables there, or close it first");
    }
    if (!isDatabase(file.toRealPath())) {
      throw new FileSystemException(
          file.toString(),
          null,
          header(file).startsWith("SQLite")
              ? "it is a SQLite database. Use read_jdbc('jdbc:sqlite:file', 'query', jar => 'driver.jar')"
              : "it is no DuckDB database");
    }
  }

  /** What a database keeps under a name, even if there is no such file at present. */
  private static Optional<String> partNamed(Path file) throws IOException {
    String name = String.valueOf(file.getFileName());
    if (name.toLowerCase(Locale.ROOT).endsWith(DatabaseLock.SUFFIX)) {
      return Optional.of("a database's lock");
    }
    Matcher log = LOG_NAME.matcher(name);
    return log.matches() && isDatabase(file.resolveSibling(log.group(1)))
        ? Optional.of("the log of the database " + log.group(1))
        : Optional.empty();
  }

  private static Optional<String> partStored(Path file) throws IOException {
    if (isDatabase(file)) {
      return Optional.of("a database");
    }
    String header = header(file);
    if (header.startsWith(DatabaseLock.HEADING)) {
      return Optional.of("a database's lock");
    }
    return header.startsWith(LOG_HEADER) ? Optional.of("a database's log") : Optional.empty();
  }

  /** Reading a database that is open here would end DuckDB's lock on it. */
  private static boolean isDatabase(Path file) throws IOException {
    return DatabaseLock.isOpenHere(file) || DATABASE_HEADER.matcher(header(file)).matches();
  }

  private static String header(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      return "";
    }
    if (!Files.isReadable(file)) {
      throw new AccessDeniedException(file.toString());
    }
    try (InputStream in = new FileInputStream(file.toFile())) {
      return new String(in.readNBytes(HEADER_BYTES), ISO_8859_1);
    }
  }

  /** Where a path leads, through all links, also to a file that is yet to be made. */
  private static Path realPath(Path path) throws IOException {
    Path file = path.toAbsolutePath();
    for (int i = 0; i < MAX_LINKS && !Files.exists(file); i++) {
      if (!Files.isSymbolicLink(file)) {
        Path folder = file.resolveSibling(".");
        return Files.isDirectory(folder) ? folder.toRealPath().resolve(file.getFileName()) : file;
      }
      file = file.resolveSibling(Files.readSymbolicLink(file));
    }
    return file.toRealPath();
  }

  /** Checks that a file can be a database, and locks it. */
  static DatabaseLock lock(Path file) {
    try {
      Path real = realPath(file);
      requireWritable(file, real);
      requireOwnNames(file, real);
      return DatabaseLock.acquire(real);
    } catch (DatabaseLock.InUseException e) {
      throw cannotOpen(file, String.valueOf(e.getMessage()), e);
    } catch (AccessDeniedException e) {
      throw cannotOpen(file, "Permission is denied for " + e.getFile() + ".", e);
    } catch (IOException e) {
      throw cannotOpen(file, "It cannot be locked: " + e.getMessage() + ".", e);
    }
  }

  /** The store would take a folder that it cannot write to, and fail only at the first change. */
  private static void requireWritable(Path file, Path real) {
    if (Files.isDirectory(real)) {
      throw cannotOpen(file, "It is a folder. Name a file in it.", null);
    }
    Path folder = real.resolveSibling(".");
    if (!Files.isDirectory(folder)) {
      throw cannotOpen(file, "Its folder does not exist.", null);
    }
    if (Files.exists(real) && !Files.isWritable(real)) {
      throw cannotOpen(file, "It is read-only. Make it writable, or open a copy.", null);
    }
    if (!Files.isWritable(folder)) {
      throw cannotOpen(
          file, "Its folder is read-only, and changes are logged there. Use another folder.", null);
    }
  }

  /** The store deletes whatever has the name of a database's log, even another database. */
  private static void requireOwnNames(Path file, Path real) throws IOException {
    Optional<String> part = Files.exists(real) ? Optional.empty() : partNamed(real);
    if (part.isPresent()) {
      throw cannotOpen(file, "Its name is that of " + part.get() + ". Choose another.", null);
    }
    Path log = real.resolveSibling(real.getFileName() + ".wal");
    if (isDatabase(log)) {
      throw cannotOpen(file, "Its log would replace the database " + log + ". Rename one.", null);
    }
  }

  public static UlamException cannotOpen(Path file, UlamException cause) {
    String reason = cause.getMessage();
    if (reason.contains("not a valid DuckDB database")) {
      reason = "It is not a database. To read a data file, use SELECT * FROM 'file'.";
    } else if (reason.contains("Could not set lock")) {
      reason = DatabaseLock.OPEN_ELSEWHERE;
    }
    return cannotOpen(file, reason, cause);
  }

  private static UlamException cannotOpen(Path file, String reason, @Nullable Throwable cause) {
    return new UlamException(
        UlamException.Kind.RESOURCE, "Cannot open " + file + ". " + reason, null, cause);
  }
}
