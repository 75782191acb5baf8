package org.ulamdb.cli.script;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ulamdb.cli.format.TextGrid;

/** Which of the standard streams are terminals. */
public record Terminals(boolean in, boolean out, boolean err) {
  public static final Terminals NONE = new Terminals(false, false, false);

  private static final int USUAL_WIDTH = 80;

  public static Terminals find() {
    return new Terminals(isTerminal(0), isTerminal(1), isTerminal(2));
  }

  /**
   * Java's own console needs both input and output to be terminals, so the system is asked first.
   */
  @SuppressWarnings(
      "SystemConsoleNull") // Java 22 to 24 always have one, hence the launchers' option.
  private static boolean isTerminal(int descriptor) {
    try {
      String device = Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor)).toString();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    } catch (IOException notLinux) {
      return System.console() != null;
    }
  }

  /** Whether a line on standard error can be drawn over. */
  boolean canRedraw() {
    return err && !"dumb".equals(System.getenv("TERM"));
  }

  /** The columns that a table may take. Asking stty costs far less than starting JLine. */
  public int width() {
    if (!out) {
      return TextGrid.UNLIMITED;
    }
    try {
      Process stty = new ProcessBuilder("stty", "size").redirectInput(new File("/dev/tty")).start();
      String size = new String(stty.getInputStream().readAllBytes(), US_ASCII);
      Matcher columns = Pattern.compile("\\d+ ([1-9]\\d{0,4})").matcher(size.strip());
      return columns.matches() ? Integer.parseInt(columns.group(1)) : USUAL_WIDTH;
    } catch (IOException noStty) {
      return USUAL_WIDTH;
    }
  }
}
