package org.ulamdb.cli.script;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.ulamdb.cli.format.ErrorReport;

/**
 * The three standard streams, as UTF-8. Unlike {@code System.out}, {@code out} reports a failed
 * write.
 */
public record StandardStreams(InputStream in, Writer out, PrintWriter err, Terminals terminals) {
  private static final int BUFFER_CHARS = 1 << 16;

  public static StandardStreams of(
      InputStream in, OutputStream out, OutputStream err, Terminals terminals) {
    return new StandardStreams(
        in,
        new BufferedWriter(new OutputStreamWriter(out, UTF_8), BUFFER_CHARS),
        new PrintWriter(err, true, UTF_8),
        terminals);
  }

  public void warn(String warning) {
    err.println("Warning: " + ErrorReport.printable(warning));
  }

  public void error(String message) {
    err.println("Error: " + ErrorReport.printable(message));
  }

  public void report(Throwable failure, @Nullable String file) {
    err.println(ErrorReport.of(failure, file));
    if (Boolean.getBoolean("ulam.trace")) {
      failure.printStackTrace(err);
    }
  }

  /** Returns true if a failed write means only that the reader has had enough; else reports it. */
  public boolean reportUnlessClosedPipe(IOException failure) {
    if (isClosedPipe(failure)) {
      return true;
    }
    error("The output cannot be written: " + failure.getMessage() + ".");
    return false;
  }

  /**
   * Whether a write failed because the reader has gone, as {@code head} does. Java tells the cause
   * only by a message in the system's language, so this breaks a pipe of its own and compares.
   */
  private static boolean isClosedPipe(IOException failure) {
    try {
      Pipe pipe = Pipe.open();
      pipe.source().close();
      try (Pipe.SinkChannel sink = pipe.sink()) {
        sink.write(ByteBuffer.allocate(1));
      }
      return false;
    } catch (IOException broken) {
      return Objects.equals(broken.getMessage(), failure.getMessage());
    }
  }
}
