package org.ulamdb.cli.plot;

import java.awt.Font;
import java.awt.font.FontRenderContext;
import java.text.BreakIterator;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.ulamdb.cli.format.TerminalText;

/** A style of text in a chart. It measures and wraps text. */
enum Typeface {
  TITLE(15, true, Palette.INK),
  LABEL(12, false, Palette.INK),
  NOTE(12, false, Palette.GREY);

  /** Keeps a key that holds a whole document from filling the picture. */
  private static final int LONGEST = 500;

  final int size;
  final boolean isBold;
  final int colour;

  Typeface(int size, boolean isBold, int colour) {
    this.size = size;
    this.isBold = isBold;
    this.colour = colour;
  }

  /** Text without the characters that a line, or XML, cannot hold. */
  static String printable(String text) {
    return TerminalText.visible(text).replaceAll("[\\p{Cs}\\uFFFE\\uFFFF]", "?");
  }

  Font font() {
    return new Font(Font.SANS_SERIF, isBold ? Font.BOLD : Font.PLAIN, size);
  }

  int lineHeight() {
    return size + 4;
  }

  /** A letter that Java's fonts lack counts as a full square, as an SVG's viewer may have it. */
  double width(String text) {
    Font font = font();
    long missing = text.codePoints().filter(letter -> !font.canDisplay(letter)).count();
    return font.getStringBounds(text, new FontRenderContext(null, true, true)).getWidth()
        + 0.5 * size * missing;
  }

  /** Lines that fit a width. A word that is too long for one is broken. */
  List<String> wrap(String text, double width) {
    List<String> lines = new ArrayList<>();
    BreakIterator breaks = BreakIterator.getLineInstance(Locale.ROOT);
    for (String rest = TerminalText.cut(printable(text), LONGEST); !rest.isEmpty(); ) {
      int end = width(rest) <= width ? rest.length() : rest.offsetByCodePoints(0, 1);
      while (end < rest.length()
          && width(rest.substring(0, rest.offsetByCodePoints(end, 1)).stripTrailing()) <= width) {
        end = rest.offsetByCodePoints(end, 1);
      }
      breaks.setText(rest);
      int atBreak = end == rest.length() ? end : breaks.preceding(end + 1);
      end = atBreak > 0 ? atBreak : end;
      lines.add(rest.substring(0, end).stripTrailing());
      rest = rest.substring(end);
    }
    return lines;
  }
}
