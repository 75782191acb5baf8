package org.ulamdb.files.xlsx;

import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A workbook spells a character that XML cannot hold as _xHHHH_ (ECMA-376, part 1, 22.9.2.19). */
final class EscapedText {
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");
  private static final Pattern NEEDS_ESCAPE =
      Pattern.compile("[\\x00-\\x08\\x0b-\\x1f\\x{fffe}\\x{ffff}]|_(?=x\\p{XDigit}{4})");

  private EscapedText() {}

  static String decode(String stored) {
    return ESCAPE
        .matcher(stored)
        .replaceAll(
            escape ->
                Matcher.quoteReplacement(
                    Character.toString(HexFormat.fromHexDigits(escape.group(1)))));
  }

  static String encode(String text) {
    return NEEDS_ESCAPE
        .matcher(text)
        .replaceAll(
            character ->
                "_x"
                    + HexFormat.of().withUpperCase().toHexDigits(character.group().charAt(0))
                    + "_");
  }
}
