package org.ulamdb.function.datetime;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.ulamdb.function.DateText;
import org.ulamdb.function.EpochTime;
import org.ulamdb.spi.UlamException;

/** A format of {@code strftime} or {@code strptime}. Names are in English. */
record StrftimeFormat(String pattern, List<Piece> pieces) {
  private static final String SPECIFIERS = "aAbBdfgGHIjmMpSuUVwWyY";
  private static final String UNPADDED_SPECIFIERS = "dHIjmMSy";

  /** A specifier such as {@code %d} or the unpadded {@code %-d}, or else one literal character. */
  record Piece(char symbol, boolean isSpecifier, boolean padded) {}

  static StrftimeFormat parse(String pattern) {
    if (pattern.isEmpty()) {
      throw UlamException.invalidStatement("A format cannot be empty. Try '%Y-%m-%d'.");
    }
    List<Piece> pieces = new ArrayList<>();
    int at = 0;
    while (at < pattern.length()) {
      if (pattern.charAt(at) != '%') {
        pieces.add(new Piece(pattern.charAt(at++), false, false));
        continue;
      }
      int end = Math.min(at + (pattern.startsWith("%-", at) ? 3 : 2), pattern.length());
      pieces.addAll(expand(pattern.substring(at, end)));
      at = end;
    }
    return new StrftimeFormat(pattern, pieces);
  }

  private static List<Piece> expand(String specifier) {
    return switch (specifier) {
      case "%%" -> List.of(new Piece('%', false, false));
      case "%c" -> parse("%x %X").pieces;
      case "%x" -> parse("%Y-%m-%d").pieces;
      case "%X", "%T" -> parse("%H:%M:%S").pieces;
      case "%h" -> expand("%b");
      default -> {
        char symbol = specifier.charAt(specifier.length() - 1);
        boolean padded = specifier.length() == 2;
        if ((padded ? SPECIFIERS : UNPADDED_SPECIFIERS).indexOf(symbol) < 0) {
          throw unsupported(specifier, SPECIFIERS);
        }
        yield List.of(new Piece(symbol, true, padded));
      }
    };
  }

  static UlamException unsupported(String specifier, String known) {
    return UlamException.unsupported(
        "The format specifier %s is not supported. Use one of:%s."
            .formatted(specifier, known.replaceAll("\\w", " %$0")));
  }

  String write(LocalDate date, long time) {
    StringBuilder text = new StringBuilder();
    for (Piece piece : pieces) {
      if (!piece.isSpecifier) {
        text.append(piece.symbol);
        continue;
      }
      switch (piece.symbol) {
        case 'a' -> text.append(name(date.getDayOfWeek()), 0, 3);
        case 'A' -> text.append(name(date.getDayOfWeek()));
        case 'b' -> text.append(name(date.getMonth()), 0, 3);
        case 'B' -> text.append(name(date.getMonth()));
        case 'p' -> text.append(DatePart.HOUR.of(date, time) < 12 ? "AM" : "PM");
        default -> {
          long number = number(piece.symbol, date, time);
          text.append(DateText.pad(number, piece.padded && number >= 0 ? width(piece.symbol) : 0));
        }
      }
    }
    return text.toString();
  }

  private static long number(char symbol, LocalDate date, long time) {
    return switch (symbol) {
      case 'Y' -> date.getYear();
      case 'y' -> Math.abs(date.getYear()) % 100;
      case 'G' -> DatePart.ISOYEAR.of(date, time);
      case 'm' -> date.getMonthValue();
      case 'd' -> date.getDayOfMonth();
      case 'j' -> date.getDayOfYear();
      case 'u' -> DatePart.ISODOW.of(date, time);
      case 'w' -> DatePart.DAYOFWEEK.of(date, time);
      case 'V' -> DatePart.WEEK.of(date, time);
      case 'U' -> (date.getDayOfYear() + 6 - DatePart.DAYOFWEEK.of(date, time)) / 7;
      case 'W' -> (date.getDayOfYear() + 7 - DatePart.ISODOW.of(date, time)) / 7;
      case 'H' -> DatePart.HOUR.of(date, time);
      case 'I' -> (DatePart.HOUR.of(date, time) + 11) % 12 + 1;
      case 'M' -> DatePart.MINUTE.of(date, time);
      case 'S' -> DatePart.SECOND.of(date, time);
      case 'g' -> time % EpochTime.MICROS_PER_SECOND / EpochTime.MICROS_PER_MILLISECOND;
      case 'f' -> time % EpochTime.MICROS_PER_SECOND;
      default -> throw new IllegalStateException("Not a number: %" + symbol);
    };
  }

  /** The digits of a numeric specifier. */
  static int width(char symbol) {
    return switch (symbol) {
      case 'u', 'w' -> 1;
      case 'j', 'g' -> 3;
      case 'Y', 'G' -> 4;
      case 'f' -> 6;
      default -> 2;
    };
  }

  /** The name of a month or a day of the week. */
  static String name(Enum<?> constant) {
    return constant.name().charAt(0) + constant.name().substring(1).toLowerCase(Locale.ROOT);
  }
}
