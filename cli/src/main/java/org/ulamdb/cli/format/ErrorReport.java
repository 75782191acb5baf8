package org.ulamdb.cli.format;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import org.jspecify.annotations.Nullable;
import org.ulamdb.spi.UlamException;
import org.ulamdb.spi.UlamException.Position;

/** Words a failure for the user: where, what, and the line with a caret under the place. */
public final class ErrorReport {
  private static final int MAX_CODE_POINTS = 100;
  private static final String INDENT = "  ";
  private static final String ELLIPSIS = "...";

  private ErrorReport() {}

  /** Takes the file in which the failure's position lies, if the script came from one. */
  public static String of(Throwable failure, @Nullable String file) {
    if (failure instanceof UlamException error) {
      return of(error.getMessage(), error.position(), file);
    }
    if (failure instanceof OutOfMemoryError) {
      return "Error: Java ran out of memory. Give it more, as in ULAM_JAVA_OPTS=-Xmx8g.";
    }
    if (failure instanceof StackOverflowError) {
      return "Error: The statement is nested too deeply. Break it into smaller ones.";
    }
    return "Error: Ulam failed by a fault of its own: " + printable(failure.toString());
  }

  private static String of(String message, @Nullable Position position, @Nullable String file) {
    if (position == null) {
      return "Error" + (file == null ? "" : " in " + file) + ": " + printable(message);
    }
    return "Error at line "
        + position.line()
        + ", column "
        + position.column()
        + (file == null ? "" : " of " + file)
        + ": "
        + printable(message)
        + "\n"
        + excerpt(position);
  }

  /** The error for an output file that the command itself failed to write. */
  public static UlamException cannotWrite(String file, IOException failure) {
    String reason =
        failure instanceof FileSystemException known ? known.getReason() : failure.getMessage();
    if (failure instanceof NoSuchFileException) {
      reason = "its folder does not exist";
    } else if (failure instanceof AccessDeniedException) {
      reason = "permission is denied";
    }
    return new UlamException(
        UlamException.Kind.RESOURCE,
        "The file " + file + " cannot be written: " + reason + ".",
        null,
        failure);
  }

  /** A message may have several lines, and may quote data that holds control characters. */
  public static String printable(String message) {
    return message.lines().map(TerminalText::visible).collect(joining("\n"));
  }

  private static String excerpt(Position position) {
    int[] line = position.lineText().stripTrailing().codePoints().toArray();
    int caret = Math.max(0, Math.min(line.length, position.column() - 1));
    int from = Math.max(0, Math.min(caret - MAX_CODE_POINTS / 2, line.length - MAX_CODE_POINTS));
    int to = Math.min(line.length, from + MAX_CODE_POINTS);
    String before = INDENT + (from > 0 ? ELLIPSIS : "") + shown(line, from, caret);
    String after = shown(line, caret, to) + (to < line.length ? ELLIPSIS : "");
    return before + after + "\n" + " ".repeat(TerminalText.width(before)) + "^";
  }

  /** Tabs become spaces, because their width is the terminal's to choose. */
  private static String shown(int[] line, int from, int to) {
    return TerminalText.visible(new String(line, from, to - from).replace("\t", "    "));
  }
}
