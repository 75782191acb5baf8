package org.ulamdb.store;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/** Tells a running process from all others that had or will have its id, by when it started. */
final class ProcessIdentity {
  private static final Path BOOT_ID = Path.of("/proc/sys/kernel/random/boot_id");

  /** Among the fields that follow the command's name in /proc/PID/stat; see proc(5). */
  private static final int STATE = 0;

  private static final int START_TICKS = 19;

  private static final String UNKNOWN_SCOPE = UUID.randomUUID().toString();

  private ProcessIdentity() {}

  /**
   * A text that processes share only if they are sure to see each other: those of one user and one
   * container, since one boot.
   */
  static String scope() {
    try {
      return String.join(
          "/",
          read(BOOT_ID.toString()).strip(),
          Files.readSymbolicLink(Path.of("/proc/self/ns/pid")).toString(),
          Files.getAttribute(Path.of("/proc/self"), "unix:uid").toString());
    } catch (IOException notLinux) {
      return UNKNOWN_SCOPE;
    }
  }

  /** The same text in whichever process asks, or none if no such process is running. */
  static Optional<String> of(long pid) {
    return Files.isReadable(BOOT_ID)
        ? onLinux(pid)
        : ProcessHandle.of(pid)
            .flatMap(process -> process.info().startInstant())
            .map(Instant::toString);
  }

  /**
   * On Linux, Java's start time moves when the clock is set, and a killed process counts as alive
   * until its parent has waited for it.
   */
  private static Optional<String> onLinux(long pid) {
    try {
      String stat = read("/proc/" + pid + "/stat");
      List<String> fields = List.of(stat.substring(stat.lastIndexOf(')') + 2).split(" ", -1));
      return fields.get(STATE).matches("[ZX]")
          ? Optional.empty()
          : Optional.of(read(BOOT_ID.toString()).strip() + "+" + fields.get(START_TICKS));
    } catch (IOException ended) {
      return Optional.empty();
    }
  }

  /** A channel would fail on a thread that has been interrupted. */
  private static String read(String file) throws IOException {
    try (InputStream in = new FileInputStream(file)) {
      return new String(in.readAllBytes(), ISO_8859_1);
    }
  }
}
