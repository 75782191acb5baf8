package org.ulamdb.function.text;

import java.util.Arrays;
import org.ulamdb.spi.UlamException;

/** A pattern of LIKE or ILIKE, matched by code points in at most text × pattern steps. */
final class LikePattern {
  private static final int ANY_ONE = -1;
  private static final int ANY_MANY = -2;

  private final int[] tokens;
  private final boolean ignoreCase;
  private final boolean endsInEscape;

  LikePattern(String pattern, String escape, boolean ignoreCase) {
    if (escape.length() > 1 || (escape.length() == 1 && escape.charAt(0) > Byte.MAX_VALUE)) {
      throw UlamException.invalidData(
          "The ESCAPE of a pattern must be one ASCII character, not '%s'.".formatted(escape));
    }
    this.ignoreCase = ignoreCase;
    int[] points = fold(pattern).codePoints().toArray();
    int[] parsed = new int[points.length];
    int size = 0;
    boolean escaped = false;
    for (int point : points) {
      if (escaped) {
        parsed[size++] = point;
        escaped = false;
      } else if (escape.indexOf(point) == 0) {
        escaped = true;
      } else {
        parsed[size++] = point == '%' ? ANY_MANY : point == '_' ? ANY_ONE : point;
      }
    }
    endsInEscape = escaped;
    if (escaped) {
      // The store objects to a final escape only if the text matches up to it.
      parsed[size++] = ANY_MANY;
    }
    tokens = Arrays.copyOf(parsed, size);
  }

  void requireComplete() {
    if (endsInEscape) {
      throw UlamException.invalidData(
          "A pattern must not end with its ESCAPE character. Write it twice to match it.");
    }
  }

  boolean matches(String text) {
    boolean matches = matchesTokens(fold(text));
    if (matches) {
      requireComplete();
    }
    return matches;
  }

  private String fold(String text) {
    return ignoreCase ? CodePointStrings.lower(text) : text;
  }

  /** On a mismatch it is enough to let the last % take one more character. */
  private boolean matchesTokens(String text) {
    int token = 0;
    int at = 0;
    int retryToken = -1;
    int retryAt = 0;
    while (at < text.length()) {
      int point = text.codePointAt(at);
      if (token < tokens.length && tokens[token] == ANY_MANY) {
        retryToken = ++token;
        retryAt = at;
      } else if (token < tokens.length && (tokens[token] == ANY_ONE || tokens[token] == point)) {
        token++;
        at += Character.charCount(point);
      } else if (retryToken >= 0) {
        retryAt = text.offsetByCodePoints(retryAt, 1);
        at = retryAt;
        token = retryToken;
      } else {
        return false;
      }
    }
    while (token < tokens.length && tokens[token] == ANY_MANY) {
      token++;
    }
    return token == tokens.length;
  }
}
