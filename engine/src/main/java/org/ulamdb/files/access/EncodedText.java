package org.ulamdb.files.access;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.UnsupportedCharsetException;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.mozilla.universalchardet.UniversalDetector;

/** A source of bytes with its character encoding, which can be detected and checked. */
public record EncodedText(Bytes bytes, Charset charset) {
  /** Stands for bytes that do not decode. Unlike U+FFFD, it is no character that a text holds. */
  public static final char UNDECODED = 0xffff;

  private static final char BYTE_ORDER_MARK = 0xfeff;
  private static final int FIRST_LINE_CHARACTERS = 4096;

  /** Bytes that can be read more than once. */
  public interface Bytes {
    InputStream open() throws IOException;
  }

  /** A character with the letters around it. */
  private record Word(String text, long line) {}

  /** The encoding that juniversalchardet names. Text that it has no name for is Windows-1252. */
  public static Charset detect(Bytes bytes) throws IOException {
    try (InputStream in = bytes.open()) {
      Charset charset =
          Charset.forName(requireNonNullElse(UniversalDetector.detectCharset(in), "windows-1252"));
      return charset.equals(US_ASCII) ? UTF_8 : charset;
    } catch (UnsupportedCharsetException e) {
      throw new IOException("Java lacks its encoding, " + e.getCharsetName(), e);
    }
  }

  /** Reads from after the byte-order mark, with {@link #UNDECODED} for what does not decode. */
  public BufferedReader reader() throws IOException {
    BufferedReader reader =
        new BufferedReader(
            new InputStreamReader(
                bytes.open(),
                charset
                    .newDecoder()
                    .onMalformedInput(CodingErrorAction.REPLACE)
                    .onUnmappableCharacter(CodingErrorAction.REPLACE)
                    .replaceWith(String.valueOf(UNDECODED))));
    reader.mark(1);
    if (reader.read() != BYTE_ORDER_MARK) {
      reader.reset();
    }
    return reader;
  }

  /** Whether it starts as UTF-16 or binary data does when it is read a byte to a character. */
  boolean hasZeroInFirstLine() throws IOException {
    try (Reader reader = reader()) {
      int next = reader.read();
      for (int count = 0;
          count < FIRST_LINE_CHARACTERS && next > 0 && next != '\n' && next != '\r';
          count++) {
        next = reader.read();
      }
      return next == 0;
    }
  }

  /** Where the text does not decode, as the rest of a sentence that names it. */
  public Optional<String> fault() throws IOException {
    return find(character -> character == UNDECODED)
        .map(word -> "is not valid %s text at line %s".formatted(charset, word.line()));
  }

  /**
   * What the encoding makes of the text, as the rest of a sentence that names it. Unicode and ASCII
   * need no such remark, but bytes never prove a code page.
   */
  public Optional<String> warning() throws IOException {
    if (charset.name().startsWith("UTF-")) {
      return Optional.empty();
    }
    return find(character -> character >= 0x80)
        .map(
            word ->
                "was taken for %s, which gives \"%s\" at line %s"
                    .formatted(charset, word.text(), word.line()));
  }

  private Optional<Word> find(IntPredicate test) throws IOException {
    try (Reader reader = reader()) {
      char[] buffer = new char[1 << 14];
      long line = 1;
      char previous = 0;
      for (int count = reader.read(buffer); count >= 0; count = reader.read(buffer)) {
        for (int i = 0; i < count; i++) {
          char next = buffer[i];
          if (test.test(next)) {
            return Optional.of(new Word(wordAt(i, buffer, count), line));
          }
          line += next == '\r' || (next == '\n' && previous != '\r') ? 1 : 0;
          previous = next;
        }
      }
      return Optional.empty();
    }
  }

  private static String wordAt(int position, char[] text, int length) {
    int start = position;
    int end = position + 1;
    while (start > 0 && Character.isLetterOrDigit(text[start - 1])) {
      start--;
    }
    while (end < length && (text[end] >= 0x80 || Character.isLetterOrDigit(text[end]))) {
      end++;
    }
    return new String(text, start, end - start);
  }
}
