package org.ulamdb.store;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.charset.CodingErrorAction;
import java.util.HexFormat;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.mozilla.universalchardet.UniversalDetector;

/**
 * Finds how a text is encoded. Unicode shows in the bytes. A code page does not, so only
 * Windows-1252 is ever assumed, and only where it gives {@link WesternWords}.
 */
public final class TextEncoding {
  static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

  /** Stands for bytes that do not decode. Unlike U+FFFD, it is no character that a text holds. */
  static final char UNDECODED = 0xffff;

  private static final char BYTE_ORDER_MARK = 0xfeff;
  private static final int START_BYTES = 4096;

  /** Bytes that can be read more than once. */
  interface Bytes {
    InputStream open() throws IOException;
  }

  /** A run of letters and other characters, at least one of which is not ASCII. */
  record Word(String text, long line) {}

  /** Text in no certain encoding. The message continues a sentence that names the text. */
  public static final class UncertainException extends IOException {
    private static final long serialVersionUID = 1;

    private final @Nullable String guess;

    private UncertainException(String message, @Nullable String guess) {
      super(message);
      this.guess = guess;
    }

    /** An encoding that is worth a try, unless the text has several. */
    Optional<String> guess() {
      return Optional.ofNullable(guess);
    }
  }

  private final Bytes bytes;

  TextEncoding(Bytes bytes) {
    this.bytes = bytes;
  }

  /** The text in some bytes, without a byte-order mark. */
  public static String decode(byte[] content) throws IOException {
    TextEncoding encoding = new TextEncoding(() -> new ByteArrayInputStream(content));
    try (Reader reader = encoding.reader(encoding.detect(null))) {
      StringWriter text = new StringWriter();
      reader.transferTo(text);
      return text.toString();
    }
  }

  /** Reads from after the byte-order mark, with {@link #UNDECODED} for what does not decode. */
  BufferedReader reader(Charset charset) throws IOException {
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

  /** The encoding that the first bytes suggest, unless a mark there names another than is given. */
  Charset presume(@Nullable Charset given) throws IOException {
    byte[] start = start();
    return marked(start)
        .or(() -> Optional.ofNullable(given).filter(named -> !named.name().equals("UTF-16")))
        .or(() -> unmarkedUtf16(start))
        .orElse(given == null ? UTF_8 : given);
  }

  /** The encoding in which all of the text decodes. */
  Charset detect(@Nullable Charset given) throws IOException {
    Charset charset = presume(given);
    Optional<Word> broken = find(charset, word -> word.indexOf(UNDECODED) >= 0);
    if (broken.isEmpty()) {
      return charset;
    }
    String fault = "is not valid " + charset + " text at line " + broken.get().line();
    if (given != null || !charset.equals(UTF_8) || marked(start()).isPresent()) {
      throw new UncertainException(fault, guess());
    }
    Optional<Word> foreign = find(WINDOWS_1252, word -> !WesternWords.includes(word));
    if (foreign.isEmpty()) {
      return WINDOWS_1252;
    }
    // A code page's bytes may pass for UTF-8 by chance, but hardly for a word of it.
    Optional<Word> unicode = find(UTF_8, word -> word.length() > 2 && word.indexOf(UNDECODED) < 0);
    if (unicode.isPresent()) {
      throw new UncertainException(
          fault + ", though it has UTF-8 at line " + unicode.get().line(), null);
    }
    throw new UncertainException(
        "%s, and read as Windows-1252 it has the unlikely \"%s\" at line %s"
            .formatted(fault, foreign.get().text().replace(UNDECODED, '?'), foreign.get().line()),
        guess());
  }

  /** The first word that passes a test. */
  Optional<Word> find(Charset charset, Predicate<String> test) throws IOException {
    try (Reader reader = reader(charset)) {
      char[] buffer = new char[1 << 14];
      StringBuilder word = new StringBuilder();
      boolean ascii = true;
      long line = 1;
      char previous = 0;
      for (int count = reader.read(buffer); count >= 0; count = reader.read(buffer)) {
        for (int i = 0; i < count; i++) {
          char next = buffer[i];
          if (next >= 0x80 || Character.isLetter(next)) {
            word.append(next);
            ascii &= next < 0x80;
          } else if (!ascii && test.test(word.toString())) {
            return Optional.of(new Word(word.toString(), line));
          } else {
            word.setLength(0);
            ascii = true;
            line += next == '\r' || (next == '\n' && previous != '\r') ? 1 : 0;
          }
          previous = next;
        }
      }
      return !ascii && test.test(word.toString())
          ? Optional.of(new Word(word.toString(), line))
          : Optional.empty();
    }
  }

  private byte[] start() throws IOException {
    try (InputStream in = bytes.open()) {
      return in.readNBytes(START_BYTES);
    }
  }

  private static Optional<Charset> marked(byte[] start) {
    String hex = HexFormat.of().formatHex(start, 0, Math.min(4, start.length));
    if (hex.equals("fffe0000") || hex.equals("0000feff")) {
      return Optional.of(Charset.forName(hex.startsWith("ff") ? "UTF-32LE" : "UTF-32BE"));
    }
    if (hex.startsWith("fffe") || hex.startsWith("feff")) {
      return Optional.of(hex.startsWith("ff") ? UTF_16LE : UTF_16BE);
    }
    return hex.startsWith("efbbbf") ? Optional.of(UTF_8) : Optional.empty();
  }

  /** In UTF-16 every digit, separator and line end has a zero byte, always on the same side. */
  private static Optional<Charset> unmarkedUtf16(byte[] start) {
    int[] zeros = new int[2];
    for (int i = 0; i < start.length; i++) {
      zeros[i % 2] += start[i] == 0 ? 1 : 0;
    }
    int most = Math.max(zeros[0], zeros[1]);
    if (most < Math.max(2, start.length / 32) || most < 4 * Math.min(zeros[0], zeros[1])) {
      return Optional.empty();
    }
    return Optional.of(most == zeros[0] ? UTF_16BE : UTF_16LE);
  }

  private String guess() throws IOException {
    try (InputStream in = bytes.open()) {
      String name = UniversalDetector.detectCharset(in);
      // The detector knows no Central European code page, and takes any for Windows-1252.
      return name == null || name.matches("UTF.*|WINDOWS-1252") ? "windows-1250" : name;
    }
  }
}
