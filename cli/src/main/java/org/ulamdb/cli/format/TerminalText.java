package org.ulamdb.cli.format;

import java.util.Arrays;
import java.util.HexFormat;
import org.jline.utils.WCWidth;

/** Measures, cuts, wraps and escapes text for a terminal, and draws bars with block characters. */
public final class TerminalText {
  private static final String EIGHTHS_WIDE = " ▏▎▍▌▋▊▉";
  private static final String EIGHTHS_HIGH = " ▁▂▃▄▅▆▇█";

  private TerminalText() {}

  /** The number of cells that text without control characters takes. */
  public static int width(String text) {
    return text.codePoints().map(codePoint -> Math.max(0, WCWidth.wcwidth(codePoint))).sum();
  }

  /** The text, or as much of its start as fits before an ellipsis. */
  public static String cut(String text, int cells) {
    if (width(text) <= cells) {
      return text;
    }
    StringBuilder start = new StringBuilder();
    int used = 0;
    for (int codePoint : text.codePoints().toArray()) {
      used += Math.max(0, WCWidth.wcwidth(codePoint));
      if (used >= cells) {
        break;
      }
      start.appendCodePoint(codePoint);
    }
    return start + "…";
  }

  /** Breaks text at its spaces into lines that fit, each with its line end. */
  public static String wrap(String text, int cells) {
    StringBuilder lines = new StringBuilder();
    long used = 0;
    for (String word : text.split(" ", -1)) {
      if (used > 0) {
        boolean fits = used + 1 + width(word) <= cells;
        lines.append(fits ? " " : "\n ");
        used = fits ? used + 1 : 1;
      }
      lines.append(word);
      used += width(word);
    }
    return lines + "\n";
  }

  /** A bar over a share of some cells. Any share above zero leaves a trace. */
  static String bar(double share, int cells) {
    int eighths = share > 0 ? (int) Math.max(1, Math.round(8 * share * cells)) : 0;
    return ("█".repeat(eighths / 8) + EIGHTHS_WIDE.charAt(eighths % 8)).stripTrailing();
  }

  /** A sparkline: a cell for each count, as high as its share of the largest. */
  public static String sparkline(long[] counts) {
    double largest = (double) Arrays.stream(counts).max().orElse(1);
    StringBuilder cells = new StringBuilder();
    for (long count : counts) {
      cells.append(EIGHTHS_HIGH.charAt((int) Math.ceil(8 * count / largest)));
    }
    return cells.toString();
  }

  /** Escapes, as JSON does, the characters that would break a line or command the terminal. */
  public static String visible(String text) {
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
