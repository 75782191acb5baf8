package org.ulamdb.cli;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.ulamdb.store.EncodedText;

/** SQL text, and the file that it came from, if any. */
record Script(String text, @Nullable String file) {
  static Script read(String file, Consumer<String> warn) throws WrongCallException {
    String subject = "The script " + file;
    try {
      return new Script(decode(Files.readAllBytes(Path.of(file)), subject, warn), file);
    } catch (NoSuchFileException missing) {
      throw new WrongCallException(subject + " does not exist.", missing);
    } catch (AccessDeniedException denied) {
      throw new WrongCallException(subject + " cannot be read: permission is denied.", denied);
    } catch (IOException | InvalidPathException failure) {
      throw unreadable(subject, failure);
    }
  }

  static Script read(InputStream standardInput, Consumer<String> warn) throws WrongCallException {
    String subject = "The script on standard input";
    try {
      return new Script(decode(standardInput.readAllBytes(), subject, warn), null);
    } catch (IOException failure) {
      throw unreadable(subject, failure);
    }
  }

  private static WrongCallException unreadable(String subject, Exception cause) {
    return new WrongCallException(subject + " cannot be read: " + cause.getMessage() + ".", cause);
  }

  /** Gives the same text however it was saved, so that its strings equal those in data files. */
  private static String decode(byte[] content, String subject, Consumer<String> warn)
      throws IOException, WrongCallException {
    EncodedText.Bytes bytes = () -> new ByteArrayInputStream(content);
    EncodedText encoded = new EncodedText(bytes, EncodedText.detect(bytes));
    Optional<String> fault = encoded.fault();
    if (fault.isPresent()) {
      throw new WrongCallException(subject + " " + fault.get() + ". Save it as UTF-8.");
    }
    StringWriter decoded = new StringWriter();
    try (Reader reader = encoded.reader()) {
      reader.transferTo(decoded);
    }
    String text = decoded.toString().replaceAll("\r\n?", "\n");
    int zero = text.indexOf(0);
    if (zero >= 0) {
      long line = 1 + text.chars().limit(zero).filter(c -> c == '\n').count();
      throw new WrongCallException(
          subject + " has a zero byte at line " + line + ". Save it as UTF-8.");
    }
    encoded
        .warning()
        .ifPresent(
            warning ->
                warn.accept(subject + " " + warning + ". If that is wrong, save it as UTF-8."));
    return Normalizer.normalize(text, Normalizer.Form.NFC);
  }
}
