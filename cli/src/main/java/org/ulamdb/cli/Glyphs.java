package org.ulamdb.cli;

import java.util.HexFormat;
import org.jline.utils.WCWidth;

/** How text looks on a terminal. */
final class Glyphs {
  private Glyphs() {}

  /** The number of cells that text without control characters takes. */
  static int width(String text) {
    return text.codePoints().map(codePoint -> Math.max(0, WCWidth.wcwidth(codePoint))).sum();
  }

  /** Escapes, as JSON does, the characters that would break a line or command the terminal. */
  static String visible(String text) {
    StringBuilder visible = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char character = text.charAt(i);
      switch (character) {
        case '\n' -> visible.append("\\n");
        case '\r' -> visible.append("\\r");
        case '\t' -> visible.append("\\t");
        default -> {
          if (isControl(character)) {
            visible.append("\\u").append(HexFormat.of().toHexDigits(character));
          } else {
            visible.append(character);
          }
        }
      }
    }
    return visible.toString();
  }

  /** Besides the classic ones: the line separators, and the marks that reorder text. */
  private static boolean isControl(char character) {
    return Character.isISOControl(character)
        || (character >= 0x2028 && character <= 0x202e)
        || (character >= 0x2066 && character <= 0x2069);
  }
}
