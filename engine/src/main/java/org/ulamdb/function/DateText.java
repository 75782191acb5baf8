package org.ulamdb.function;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.ulamdb.spi.UlamException;

/**
 * The casts between text and dates or times, in the store's formats. A reader gives null for what
 * is not one.
 */
public final class DateText {
  private static final int FRACTION_DIGITS = 6;
  private static final String CLOCK =
      "(?<hour>\\d{1,9}):(?:(?<minute>\\d\\d?+)(?::(?:(?<second>\\d\\d?+)"
          + "(?:\\.(?<fraction>\\d*+))?|\\z)|\\z)|\\z)";

  /** The store ignores what follows a TIME, and the time zone of a TIMESTAMP. */
  private static final Pattern TIME = Pattern.compile("\\s*" + CLOCK + ".*", Pattern.DOTALL);

  private static final Pattern TIMESTAMP =
      Pattern.compile(
          "\\s*(?<year>-?\\d{1,9})(?<separator>[-/\\\\ ])(?<month>\\d\\d?)\\k<separator>"
              + "(?<day>\\d\\d?)(?<era>\\s\\((?i:BC)\\))?(?:[ T]\\s*"
              + CLOCK
              + "(?:Z|[-+]\\d\\d(?::?\\d\\d){0,2}| (?i:UTC))?)?\\s*");

  private DateText() {}

  static String date(long days) {
    LocalDate date = LocalDate.ofEpochDay(days);
    int year = date.getYear();
    return pad(year > 0 ? year : 1 - year, 4)
        + ("-" + pad(date.getMonthValue(), 2))
        + ("-" + pad(date.getDayOfMonth(), 2))
        + (year > 0 ? "" : " (BC)");
  }

  static String time(long micros) {
    long seconds = micros / EpochTime.MICROS_PER_SECOND;
    String clock =
        pad(seconds / 3600, 2) + ":" + pad(seconds / 60 % 60, 2) + ":" + pad(seconds % 60, 2);
    BigDecimal fraction = BigDecimal.valueOf(micros % EpochTime.MICROS_PER_SECOND, FRACTION_DIGITS);
    return clock + fraction.stripTrailingZeros().toPlainString().substring(1);
  }

  static String timestamp(long micros) {
    return date(EpochTime.day(micros)) + " " + time(EpochTime.timeOfDay(micros));
  }

  public static String pad(long value, int width) {
    String digits = Long.toString(value);
    return "0".repeat(Math.max(width - digits.length(), 0)) + digits;
  }

  static @Nullable Long parseDate(String text) {
    Moment moment = parse(text);
    return moment != null && EpochTime.isDate(moment.days) ? moment.days : null;
  }

  static @Nullable Long parseTimestamp(String text) {
    // After a bare date, the store takes a space for the start of a time.
    boolean lacksTime = !text.contains(":") && !text.equals(text.stripTrailing());
    Moment moment = lacksTime ? null : parse(text);
    return moment != null && EpochTime.isTimestamp(moment.days, moment.time)
        ? moment.days * EpochTime.MICROS_PER_DAY + moment.time
        : null;
  }

  static @Nullable Long parseTime(String text) {
    Matcher matcher = TIME.matcher(text);
    if (matcher.matches()) {
      return clock(matcher);
    }
    Long timestamp = isInfinity(text) ? null : parseTimestamp(text);
    return timestamp == null ? null : EpochTime.timeOfDay(timestamp);
  }

  private record Moment(long days, long time) {}

  private static @Nullable Moment parse(String text) {
    Matcher matcher = TIMESTAMP.matcher(text);
    if (!matcher.matches()) {
      if (isInfinity(text)) {
        throw UlamException.unsupported(
            "Infinite dates are not supported. Use NULL or a far date.");
      }
      return text.strip().equalsIgnoreCase("epoch") ? new Moment(0, 0) : null;
    }
    int year = field(matcher, "year");
    boolean beforeChrist = matcher.group("era") != null;
    Long time = clock(matcher);
    if (time == null || (beforeChrist && year <= 0)) {
      return null;
    }
    try {
      LocalDate date =
          LocalDate.of(
              beforeChrist ? 1 - year : year, field(matcher, "month"), field(matcher, "day"));
      return new Moment(date.toEpochDay(), time);
    } catch (DateTimeException noSuchDay) {
      return null;
    }
  }

  private static boolean isInfinity(String text) {
    return text.matches("(?i)\\s*-?inf(inity)?\\s*");
  }

  private static @Nullable Long clock(Matcher matcher) {
    int minute = field(matcher, "minute");
    int second = field(matcher, "second");
    String fraction = Objects.requireNonNullElse(matcher.group("fraction"), "");
    long micros =
        field(matcher, "hour") * EpochTime.MICROS_PER_HOUR
            + minute * EpochTime.MICROS_PER_MINUTE
            + second * EpochTime.MICROS_PER_SECOND
            + Long.parseLong((fraction + "000000").substring(0, FRACTION_DIGITS));
    return minute < 60 && second < 60 && micros <= EpochTime.MICROS_PER_DAY ? micros : null;
  }

  private static int field(Matcher matcher, String name) {
    String digits = matcher.group(name);
    return digits == null ? 0 : Integer.parseInt(digits);
  }
}
