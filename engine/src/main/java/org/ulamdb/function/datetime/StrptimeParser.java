package org.ulamdb.function.datetime;

import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Month;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.ulamdb.bundle.BoxedValues;
import org.ulamdb.function.datetime.StrftimeFormat.Piece;
import org.ulamdb.spi.UlamException;

/** The parser of {@code strptime}. Fields that the format lacks are those of 1900-01-01. */
final class StrptimeParser {
  private static final String SPECIFIERS = "aAbBdfgHImMpSyY";

  /** Two-digit years below this are in the 2000s, as in POSIX. */
  private static final int FIRST_SHORT_YEAR = 69;

  private final String format;
  private final Pattern pattern;

  /** The specifier of each group of the pattern. */
  private final String fields;

  StrptimeParser(StrftimeFormat format) {
    StringBuilder regex = new StringBuilder("\\s*+");
    StringBuilder symbols = new StringBuilder();
    StringBuilder literal = new StringBuilder();
    for (Piece piece : format.pieces()) {
      if (piece.isSpecifier()) {
        regex.append(quote(literal)).append('(').append(regex(piece.symbol())).append(')');
        symbols.append(piece.symbol());
        literal.setLength(0);
      } else {
        literal.append(piece.symbol());
      }
    }
    this.format = format.pattern();
    this.pattern = Pattern.compile(regex + quote(literal) + "\\s*");
    this.fields = symbols.toString();
  }

  /** Any run of white space stands for any other. */
  private static String quote(CharSequence literal) {
    return Arrays.stream(literal.toString().split("\\s+", -1))
        .map(Pattern::quote)
        .collect(Collectors.joining("\\s++"));
  }

  private static String regex(char symbol) {
    if (SPECIFIERS.indexOf(symbol) < 0) {
      throw StrftimeFormat.unsupported("%" + symbol, SPECIFIERS);
    }
    return switch (symbol) {
      case 'a', 'A' -> names(DayOfWeek.values(), symbol == 'a');
      case 'b', 'B' -> names(Month.values(), symbol == 'b');
      case 'p' -> "(?i:AM|PM)";
      default -> "\\d{1," + StrftimeFormat.width(symbol) + "}+";
    };
  }

  private static String names(Enum<?>[] constants, boolean abbreviated) {
    return Arrays.stream(constants)
        .map(constant -> abbreviated ? constant.name().substring(0, 3) : constant.name())
        .collect(Collectors.joining("|", "(?i:", ")"));
  }

  long read(String text) {
    Matcher matcher = pattern.matcher(text);
    if (!matcher.matches()) {
      throw UlamException.invalidData(
          "The text '%s' does not match the format '%s'.".formatted(text, format));
    }
    int year = 1900;
    int month = 1;
    int day = 1;
    LocalTime time = LocalTime.MIDNIGHT;
    String half = "";
    for (int i = 0; i < fields.length(); i++) {
      String field = matcher.group(i + 1);
      switch (fields.charAt(i)) {
        case 'Y' -> year = Integer.parseInt(field);
        case 'y' ->
            year =
                1900
                    + FIRST_SHORT_YEAR
                    + Math.floorMod(Integer.parseInt(field) - FIRST_SHORT_YEAR, 100);
        case 'm' -> month = Integer.parseInt(field);
        case 'b', 'B' -> month = month(field);
        case 'd' -> day = Integer.parseInt(field);
        case 'H' -> time = time.withHour(Integer.parseInt(field));
        case 'I' -> time = time.withHour(clockHour(Integer.parseInt(field)));
        case 'M' -> time = time.withMinute(Integer.parseInt(field));
        case 'S' -> time = time.withSecond(Integer.parseInt(field));
        case 'f', 'g' ->
            time = time.withNano(Integer.parseInt((field + "00000000").substring(0, 9)));
        case 'p' -> half = field;
        default -> {} // The name of the day adds nothing to the date.
      }
    }
    if (!half.isEmpty()) {
      int hour = time.getHour() == 0 ? 0 : clockHour(time.getHour()) % 12;
      time = time.withHour(half.equalsIgnoreCase("PM") ? hour + 12 : hour);
    }
    return BoxedValues.micros(LocalDate.of(year, month, day).atTime(time));
  }

  private static int clockHour(int hour) {
    if (hour < 1 || hour > 12) {
      throw new DateTimeException("Not an hour of the 12-hour clock: " + hour);
    }
    return hour;
  }

  private static int month(String name) {
    Month month = Month.JANUARY;
    while (!month.name().regionMatches(true, 0, name, 0, name.length())) {
      month = month.plus(1);
    }
    return month.getValue();
  }
}
