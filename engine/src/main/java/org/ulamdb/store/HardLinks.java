package org.ulamdb.store;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.attribute.PosixFilePermission.OWNER_WRITE;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/**
 * Recognises a file that has several names through hard links, which resolving a path does not
 * reveal.
 */
public final class HardLinks {
  private HardLinks() {}

  /** Whether two paths are equal, or lead to one file. */
  public static boolean isSameFile(Path one, Path other) {
    try {
      return Files.isSameFile(one, other);
    } catch (IOException missing) {
      return false;
    }
  }

  /**
   * Whether a file has several names, and so several lock files, and another process has it open
   * for writing. Only Linux tells.
   */
  static boolean isWrittenByAnotherProcess(Path file) throws IOException {
    if (!Files.exists(file)
        || !Files.isDirectory(Path.of("/proc/self/fd"))
        || Files.getAttribute(file, "unix:nlink").equals(1)) {
      return false;
    }
    return ProcessHandle.allProcesses()
        .filter(process -> !process.equals(ProcessHandle.current()))
        .flatMap(HardLinks::descriptors)
        .anyMatch(descriptor -> isForWriting(descriptor) && isSameFile(descriptor, file));
  }

  private static Stream<Path> descriptors(ProcessHandle process) {
    File[] links = new File("/proc/" + process.pid() + "/fd").listFiles();
    return links == null ? Stream.empty() : Stream.of(links).map(File::toPath);
  }

  private static boolean isForWriting(Path descriptor) {
    try {
      return Files.getPosixFilePermissions(descriptor, NOFOLLOW_LINKS).contains(OWNER_WRITE);
    } catch (IOException closed) {
      return false;
    }
  }
}
