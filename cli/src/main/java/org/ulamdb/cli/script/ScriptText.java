package org.ulamdb.cli.script;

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
import org.ulamdb.files.access.EncodedText;

/** SQL text, and the file that it came from, if any. */
public record ScriptText(String text, @Nullable String file) {
  public static ScriptText read(String file, Consumer<String> warn) throws UsageException {
    String subject = "The script " + file;
    try {
      return new ScriptText(decode(Files.readAllBytes(Path.of(file)), subject, warn), file);
    } catch (NoSuchFileException missing) {
      throw new UsageException(subject + " does not exist.", missing);
    } catch (AccessDeniedException denied) {
      throw new UsageException(subject + " cannot be read: permission is denied.", denied);
    } catch (IOException | InvalidPathException failure) {
      throw unreadable(subject, failure);
    }
  }

  public static ScriptText read(InputStream standardInput, Consumer<String> warn)
      throws UsageException {
    String subject = "The script on standard input";
    try {
      return new ScriptText(decode(standardInput.readAllBytes(), subject, warn), null);
    } catch (IOException failure) {
      throw unreadable(subject, failure);
    }
  }

  private static UsageException unreadable(String subject, Exception cause) {
    return new UsageException(subject + " cannot be read: " + cause.getMessage() + ".", cause);
  }

  /** Gives the same text however it was saved, so that its strings equal those in data files. */
  private static String decode(byte[] content, String subject, Consumer<String> warn)
      throws IOException, UsageException {
    EncodedText.Bytes bytes = () -> new ByteArrayInputStream(content);
    EncodedText encoded = new EncodedText(bytes, EncodedText.detect(bytes));
    Optional<String> fault = encoded.fault();
    if (fault.isPresent()) {
      throw new UsageException(subject + " " + fault.get() + ". Save it as UTF-8.");
    }
    StringWriter decoded = new StringWriter();
    try (Reader reader = encoded.reader()) {
      reader.transferTo(decoded);
    }
    String text = decoded.toString().replaceAll("\r\n?", "\n");
    int zero = text.indexOf(0);
    if (zero >= 0) {
      long line = 1 + text.chars().limit(zero).filter(c -> c == '\n').count();
      throw new UsageException(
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
