package org.ulamdb.files.access;

import java.io.File;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.ulamdb.spi.UlamException;
import org.ulamdb.spi.UlamException.Kind;
import org.ulamdb.store.StoreSql;

/**
 * Resolves the paths and patterns that users write, and escapes a path so that the store takes it
 * literally.
 */
public final class FilePaths {
  private static final Pattern WILDCARD = Pattern.compile("[*?\\[]");
  private static final Pattern ADDRESS = Pattern.compile("[A-Za-z][A-Za-z0-9+.-]+://");
  private static final Pattern WINDOWS_SHARE = Pattern.compile("[\\\\/]{2}");

  private FilePaths() {}

  public static Path local(String name) {
    requireLocal(name);
    try {
      return Path.of(expandHome(name)).toAbsolutePath();
    } catch (InvalidPathException e) {
      throw invalid(e);
    }
  }

  private static UlamException invalid(InvalidPathException cause) {
    return new UlamException(
        Kind.INVALID_STATEMENT, "This is no valid path: " + cause.getMessage() + ".", null, cause);
  }

  private static String home() {
    return System.getProperty("user.home");
  }

  public static boolean isAddress(String name) {
    return ADDRESS.matcher(name).lookingAt();
  }

  public static void requireLocal(String name) {
    if (isAddress(name)
        || (File.separatorChar == '\\' && WINDOWS_SHARE.matcher(name).lookingAt())) {
      throw UlamException.unsupported(
          "Only local files can be read and written, and "
              + name
              + " is an address."
              + (name.matches("(?is)(hdfs|s3a?|abfss?|gs)://.*")
                  ? " On Spark, Hadoop's file systems are read too."
                  : ""));
    }
  }

  static boolean hasWildcard(String name) {
    return WILDCARD.matcher(name).find();
  }

  /** Whether a name stands for other files. One that exists stands for itself. */
  public static boolean isPattern(String name) {
    requireLocal(name);
    return Glob.isPattern(name) && !new File(expandHome(name)).exists();
  }

  /** The names that match a pattern, spelt as it spells them, in order. */
  public static List<String> matches(String pattern, FileContext work) {
    List<String> names;
    try {
      names =
          new Glob(work)
              .files(expandHome(pattern)).stream()
                  .map(file -> pattern.startsWith("~/") ? fromHome(file) : file.toString())
                  .map(name -> name.replace(File.separatorChar, '/'))
                  .sorted()
                  .toList();
    } catch (IOException e) {
      throw failure("read", pattern, e);
    } catch (InvalidPathException e) {
      throw invalid(e);
    }
    if (names.isEmpty()) {
      throw noMatch(pattern);
    }
    return names;
  }

  public static UlamException noMatch(String pattern) {
    return new UlamException(Kind.RESOURCE, "No file matches " + pattern + "." + start(pattern));
  }

  private static String fromHome(Path file) {
    return "~/" + Path.of(home()).relativize(file);
  }

  /** Replaces a leading {@code ~/} with the user's home folder. */
  public static String expandHome(String name) {
    return name.startsWith("~/") ? home() + name.substring(1) : name;
  }

  /** The first arguments of a reader, such that no part of the path is a pattern or a column. */
  public static String arguments(Path file) {
    return literal(file) + ", hive_partitioning = false";
  }

  public static String literal(Path file) {
    return StoreSql.text(WILDCARD.matcher(file.toString()).replaceAll("[$0]"));
  }

  public static UlamException temporaryFailure(IOException cause) {
    return failure("write", "in " + System.getProperty("java.io.tmpdir"), cause);
  }

  public static UlamException failure(String verb, String name, IOException cause) {
    String reason;
    if (cause instanceof NoSuchFileException) {
      reason = (verb.equals("read") ? "it" : "its folder") + " does not exist." + start(name);
    } else if (cause instanceof AccessDeniedException) {
      reason = "permission is denied.";
    } else {
      String detail =
          cause instanceof FileSystemException known ? known.getReason() : cause.getMessage();
      reason = Objects.requireNonNullElse(detail, "it ends too early") + ".";
    }
    return new UlamException(
        Kind.RESOURCE, "Cannot " + verb + " the file " + name + ": " + reason, null, cause);
  }

  private static String start(String name) {
    return isAddress(name) || new File(expandHome(name)).isAbsolute()
        ? ""
        : " Relative paths start at " + local("") + ".";
  }
}
