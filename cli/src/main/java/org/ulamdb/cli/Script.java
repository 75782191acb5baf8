package org.ulamdb.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CoderResult;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** SQL text, and the file that it came from, if any. */
record Script(String text, @Nullable String file) {
  private static final char BYTE_ORDER_MARK = 0xfeff;

  static Script read(String file) throws WrongCallException {
    String subject = "The script " + file;
    try {
      return new Script(decode(Files.readAllBytes(Path.of(file)), subject), file);
    } catch (NoSuchFileException missing) {
      throw new WrongCallException(subject + " does not exist.", missing);
    } catch (AccessDeniedException denied) {
      throw new WrongCallException(subject + " cannot be read: permission is denied.", denied);
    } catch (IOException | InvalidPathException failure) {
      throw unreadable(subject, failure);
    }
  }

  static Script read(InputStream standardInput) throws WrongCallException {
    String subject = "The script on standard input";
    try {
      return new Script(decode(standardInput.readAllBytes(), subject), null);
    } catch (IOException failure) {
      throw unreadable(subject, failure);
    }
  }

  private static WrongCallException unreadable(String subject, Exception cause) {
    return new WrongCallException(subject + " cannot be read: " + cause.getMessage() + ".", cause);
  }

  /** Guesses no encoding, because a wrong guess would change text values unseen. */
  private static String decode(byte[] bytes, String subject) throws WrongCallException {
    int start = bytes.length < 2 ? 0 : ByteBuffer.wrap(bytes).getChar();
    boolean wide = start == BYTE_ORDER_MARK || start == Character.reverseBytes(BYTE_ORDER_MARK);
    CharBuffer buffer = CharBuffer.allocate(bytes.length);
    CoderResult outcome =
        (wide ? UTF_16 : UTF_8).newDecoder().decode(ByteBuffer.wrap(bytes), buffer, true);
    String text = buffer.flip().toString();
    // UTF-32, and UTF-16 without its mark, decode without error but are full of zeros.
    int zero = text.indexOf(0);
    if (outcome.isError() || zero >= 0) {
      long line =
          1 + text.chars().limit(zero >= 0 ? zero : text.length()).filter(c -> c == '\n').count();
      throw new WrongCallException(
          subject
              + " is not valid "
              + (wide ? "UTF-16" : "UTF-8")
              + " text at line "
              + line
              + ". Save it as UTF-8.");
    }
    return text.indexOf(BYTE_ORDER_MARK) == 0 ? text.substring(1) : text;
  }
}
