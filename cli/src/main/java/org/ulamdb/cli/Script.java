package org.ulamdb.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.text.Normalizer;
import org.jspecify.annotations.Nullable;
import org.ulamdb.store.TextEncoding;

/** SQL text, and the file that it came from, if any. */
record Script(String text, @Nullable String file) {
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

  /** Gives the same text however it was saved, so that its strings equal those in data files. */
  private static String decode(byte[] bytes, String subject)
      throws IOException, WrongCallException {
    String text;
    try {
      text = TextEncoding.decode(bytes).replaceAll("\r\n?", "\n");
    } catch (TextEncoding.UncertainException uncertain) {
      throw new WrongCallException(
          subject + " " + uncertain.getMessage() + ". Save it as UTF-8.", uncertain);
    }
    int zero = text.indexOf(0);
    if (zero >= 0) {
      long line = 1 + text.chars().limit(zero).filter(c -> c == '\n').count();
      throw new WrongCallException(
          subject + " has a zero byte at line " + line + ". Save it as UTF-8.");
    }
    return Normalizer.normalize(text, Normalizer.Form.NFC);
  }
}
