package org.ulamdb.files.access;

import java.io.File;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;
import org.ulamdb.bundle.CancellationPoint;
import org.ulamdb.spi.UlamException;

/**
 * Expands a file pattern as a shell does, one segment of the path at a time. A wildcard passes over
 * hidden names, and {@code **} stands for any number of folders.
 */
final class Glob {
  private static final String ANY_FOLDERS = "**";
  private static final Pattern WILDCARD = Pattern.compile("[*?\\[]|\\{[^{}]*,[^{}]*\\}");
  private static final Pattern SEPARATOR = Pattern.compile("[/\\" + File.separatorChar + "]");
  private static final Map<String, String> POSIX_CLASSES =
      Map.of(
          "[:digit:]", "0-9",
          "[:lower:]", "a-z",
          "[:upper:]", "A-Z",
          "[:alpha:]", "a-zA-Z",
          "[:alnum:]", "a-zA-Z0-9");

  private final FileContext work;
  private final Set<Path> forbidden = new HashSet<>();

  Glob(FileContext work) {
    this.work = work;
  }

  static boolean isPattern(String name) {
    return WILDCARD.matcher(name).find();
  }

  /** The files that match. They are relative if the pattern is. */
  Set<Path> files(String pattern) throws IOException {
    List<String> segments = new ArrayList<>(List.of(SEPARATOR.split(pattern, -1)));
    if (segments.get(segments.size() - 1).equals(ANY_FOLDERS)) {
      segments.add("*");
    }
    boolean isAbsolute = new File(pattern).isAbsolute() || segments.get(0).isEmpty();
    Set<Path> paths = Set.of(Path.of(isAbsolute ? segments.remove(0) + "/" : ""));
    for (String segment : segments) {
      Set<Path> next = new LinkedHashSet<>();
      for (Path path : paths) {
        if (Files.isDirectory(path)) {
          next.addAll(segment.equals(ANY_FOLDERS) ? tree(path) : matches(path, segment));
        }
      }
      paths = next;
    }
    Set<Path> files = new LinkedHashSet<>();
    for (Path path : paths) {
      if (!Files.isDirectory(path)) {
        files.add(shortest(path));
      }
    }
    return files;
  }

  /** Drops the segments "." and "..", unless a link before them leads elsewhere. */
  private static Path shortest(Path path) throws IOException {
    Path normal = path.normalize();
    return Files.exists(normal) && Files.isSameFile(normal, path) ? normal : path;
  }

  /** A name that exists stands for itself, whatever characters it has. */
  private List<Path> matches(Path folder, String segment) throws IOException {
    if (!isPattern(segment) || new File(folder.toAbsolutePath().toFile(), segment).exists()) {
      Path named = folder.resolve(segment);
      return Files.exists(named, LinkOption.NOFOLLOW_LINKS) ? List.of(named) : List.of();
    }
    PathMatcher matcher = matcher(segment);
    return children(folder).stream()
        .filter(child -> segment.startsWith(".") || !isHidden(child))
        .filter(child -> matcher.matches(child.getFileName()))
        .toList();
  }

  /** Rewrites what a shell and Java spell differently: classes, and braces around one word. */
  private static PathMatcher matcher(String segment) {
    String glob = segment.replace("[^", "[!").replaceAll("\\{([^{},]*)\\}", "[{]$1[}]");
    for (Map.Entry<String, String> named : POSIX_CLASSES.entrySet()) {
      glob = glob.replace(named.getKey(), named.getValue());
    }
    try {
      return FileSystems.getDefault().getPathMatcher("glob:" + glob);
    } catch (PatternSyntaxException e) {
      throw new UlamException(
          UlamException.Kind.INVALID_STATEMENT,
          "No file or folder is named %s, and it is no valid pattern: %s. Write [[] for a plain bracket."
              .formatted(segment, e.getDescription()),
          null,
          e);
    }
  }

  /**
   * A folder and the visible ones below it. Each comes once, so that a link neither loops nor
   * doubles any rows. Links are taken last, so that adding one does not rename a file.
   */
  private List<Path> tree(Path top) throws IOException {
    List<Path> folders = new ArrayList<>();
    Set<Path> seen = new HashSet<>();
    Deque<Path> waiting = new ArrayDeque<>(List.of(top));
    while (!waiting.isEmpty()) {
      Path folder = waiting.removeFirst();
      if (!seen.add(folder.toRealPath())) {
        continue;
      }
      folders.add(folder);
      for (Path child : children(folder)) {
        if (isHidden(child) || !Files.isDirectory(child)) {
          continue;
        }
        if (!Files.isSymbolicLink(child)) {
          waiting.addFirst(child);
        } else if (!leadsBack(child)) {
          waiting.addLast(child);
        }
      }
    }
    return folders;
  }

  /** Whether a link's target holds a folder on the way to the link. */
  private static boolean leadsBack(Path link) throws IOException {
    Path target = link.toRealPath();
    Path start = shortest(link.toAbsolutePath()).getParent();
    for (Path passed = start; passed != null; passed = passed.getParent()) {
      if (passed.toRealPath().startsWith(target)) {
        return true;
      }
    }
    return false;
  }

  private List<Path> children(Path folder) throws IOException {
    CancellationPoint.poll();
    try (Stream<Path> children = Files.list(folder)) {
      return children.sorted().toList();
    } catch (AccessDeniedException denied) {
      if (forbidden.add(folder)) {
        work.warn("The folder " + folder + " was not searched: permission is denied.");
      }
      return List.of();
    }
  }

  private static boolean isHidden(Path path) {
    return path.getFileName().toString().startsWith(".");
  }
}
