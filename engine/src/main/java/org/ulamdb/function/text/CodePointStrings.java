package org.ulamdb.function.text;

import java.nio.charset.StandardCharsets;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.jspecify.annotations.Nullable;
import org.ulamdb.spi.UlamException;

/** Operations on text that count in code points, as the store does. */
final class CodePointStrings {
  private static final Pattern GRAPHEME = Pattern.compile("\\X");

  /** The store refuses positions and lengths beyond 32 bits. */
  private static final long MAX_POSITION = 0xFFFF_FFFFL;

  private CodePointStrings() {}

  static int length(String text) {
    return text.codePointCount(0, text.length());
  }

  static String lower(String text) {
    return map(text, Character::toLowerCase);
  }

  static String upper(String text) {
    return map(text, point -> point == 'ß' ? 'ẞ' : Character.toUpperCase(point));
  }

  private static String map(String text, IntUnaryOperator mapping) {
    StringBuilder mapped = new StringBuilder(text.length());
    for (int at = 0; at < text.length(); at = text.offsetByCodePoints(at, 1)) {
      mapped.appendCodePoint(mapping.applyAsInt(text.codePointAt(at)));
    }
    return mapped.toString();
  }

  /** A negative start counts from the end, and a negative length reaches back from the start. */
  static String substring(String text, long start, long length) {
    long from = checkPosition(start) < 0 ? length(text) + start : start - 1;
    long to = from + checkPosition(length);
    return slice(text, Math.min(from, to), Math.max(from, to));
  }

  static String substring(String text, long start) {
    return substring(text, start, MAX_POSITION);
  }

  static boolean isPosition(long position) {
    return position <= MAX_POSITION && position >= ~MAX_POSITION;
  }

  private static long checkPosition(long position) {
    if (!isPosition(position)) {
      throw UlamException.invalidData(
          "The position or length %s is out of range for a text.".formatted(position));
    }
    return position;
  }

  static String left(String text, long count) {
    return slice(text, 0, count < 0 ? length(text) + count : count);
  }

  static String right(String text, long count) {
    return slice(text, count < 0 ? -count : length(text) - count, Long.MAX_VALUE);
  }

  /** The code points from one index up to another, as far as they exist. */
  private static String slice(String text, long from, long to) {
    return text.substring(offset(text, from), offset(text, to));
  }

  private static int offset(String text, long index) {
    return text.offsetByCodePoints(0, (int) Math.max(0, Math.min(index, length(text))));
  }

  /** Removes the given characters or, if there are none, every kind of space. */
  static String trim(String text, @Nullable String characters, boolean left, boolean right) {
    int from = 0;
    int to = text.length();
    while (left && from < to && isTrimmed(text.codePointAt(from), characters)) {
      from = text.offsetByCodePoints(from, 1);
    }
    while (right && from < to && isTrimmed(text.codePointBefore(to), characters)) {
      to = text.offsetByCodePoints(to, -1);
    }
    return text.substring(from, to);
  }

  private static boolean isTrimmed(int point, @Nullable String characters) {
    return characters == null
        ? Character.getType(point) == Character.SPACE_SEPARATOR
        : characters.indexOf(point) >= 0;
  }

  static String pad(String text, long width, String filler, boolean left) {
    long missing = width - length(text);
    if (missing <= 0) {
      return slice(text, 0, width);
    }
    if (filler.isEmpty()) {
      throw UlamException.invalidData("Cannot pad with an empty text.");
    }
    int size = length(filler);
    String padding = filler.repeat((int) (missing / size)) + slice(filler, 0, missing % size);
    return left ? padding + text : text + padding;
  }

  /** Keeps accents with their letters. */
  static String reverse(String text) {
    if (text.chars().allMatch(unit -> unit <= Byte.MAX_VALUE)) {
      return new StringBuilder(text).reverse().toString();
    }
    char[] reversed = new char[text.length()];
    for (Matcher grapheme = GRAPHEME.matcher(text); grapheme.find(); ) {
      text.getChars(grapheme.start(), grapheme.end(), reversed, text.length() - grapheme.end());
    }
    return new String(reversed);
  }

  /** From 1, or 0 if it is absent. */
  static int position(String text, String sought) {
    int at = text.indexOf(sought);
    return at < 0 ? 0 : text.codePointCount(0, at) + 1;
  }

  /** Parts count from 1, or from -1 at the end. An empty separator splits into code points. */
  static String splitPart(String text, String separator, long number) {
    if (separator.isEmpty()) {
      long index = number < 0 ? length(text) + number : number - 1;
      return slice(text, index, index + 1);
    }
    String[] parts = text.split(Pattern.quote(separator), -1);
    long index = number < 0 ? parts.length + number : number - 1;
    return index >= 0 && index < parts.length ? parts[(int) index] : "";
  }

  static String character(long point) {
    if (!Character.isValidCodePoint((int) point)
        || Character.getType((int) point) == Character.SURROGATE) {
      throw UlamException.invalidData("There is no character with the code %s.".formatted(point));
    }
    return Character.toString((int) point);
  }

  /** The store counts edits of UTF-8 bytes. */
  static int levenshtein(String left, String right) {
    return LevenshteinDistance.getDefaultInstance().apply(bytes(left), bytes(right));
  }

  private static String bytes(String text) {
    return new String(text.getBytes(StandardCharsets.UTF_8), StandardCharsets.ISO_8859_1);
  }
}
