package org.ulamdb.function;

import static org.ulamdb.function.SampleValues.BIGINT;
import static org.ulamdb.function.SampleValues.BOOLEAN;
import static org.ulamdb.function.SampleValues.DATE;
import static org.ulamdb.function.SampleValues.DOUBLE;
import static org.ulamdb.function.SampleValues.FINE;
import static org.ulamdb.function.SampleValues.FRACTION;
import static org.ulamdb.function.SampleValues.INTEGER;
import static org.ulamdb.function.SampleValues.MONEY;
import static org.ulamdb.function.SampleValues.MORE_DOUBLES;
import static org.ulamdb.function.SampleValues.MORE_TEXTS;
import static org.ulamdb.function.SampleValues.NARROW;
import static org.ulamdb.function.SampleValues.NUMBERS;
import static org.ulamdb.function.SampleValues.ONE_OF_EACH;
import static org.ulamdb.function.SampleValues.SMALL;
import static org.ulamdb.function.SampleValues.TEXT;
import static org.ulamdb.function.SampleValues.TIME;
import static org.ulamdb.function.SampleValues.TIMESTAMP;
import static org.ulamdb.function.SampleValues.TINYINT;
import static org.ulamdb.function.SampleValues.WIDE;
import static org.ulamdb.function.SampleValues.column;
import static org.ulamdb.function.SampleValues.integers;
import static org.ulamdb.function.SampleValues.literal;
import static org.ulamdb.function.SampleValues.texts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.ulamdb.bundle.DataType;
import org.ulamdb.function.SampleValues.Column;

/** The arguments with which each function is compared against the store. */
final class FunctionCases {
  private static final Column PATTERNS =
      texts(
          "", "%", "_", "a%", "%L_o", "h_llo", "%l%l%", "a_b_", "%😀", "HÉ%", "%\\", "!%", "a!",
          "%!!");
  private static final Column REGEXES =
      texts("", "l", "L+", "l*", "^.", "(.)(x)?$", "\\b", "[[:alpha:]]+", "\\pL", "a.b|,", "(");
  private static final Column LINES = texts("", "hello", "héllo wörld", "a😀b", "a\nb", "l*(");
  private static final List<String> UNITS =
      List.of(
          "year",
          "quarter",
          "Months",
          "week",
          "day",
          "hour",
          "minute",
          "second",
          "millisecond",
          "microsecond");

  private final Map<String, List<List<Column>>> byName = new TreeMap<>();

  private FunctionCases() {}

  static Map<String, List<List<Column>>> all() {
    FunctionCases cases = new FunctionCases();
    cases.operators();
    cases.numbers();
    cases.text();
    cases.patterns();
    cases.arrays();
    cases.dates();
    cases.formats();
    return cases.byName;
  }

  /** Adds a case to each function of a comma-separated list. */
  private void add(String names, Column... columns) {
    for (String name : names.split(", ", -1)) {
      byName.computeIfAbsent(name, key -> new ArrayList<>()).add(List.of(columns));
    }
  }

  private void operators() {
    for (Column number : NUMBERS) {
      add("+, -, abs, sign, floor, ceil, round, trunc", number);
      add("+, -, *, %", number, number);
      add("+, *, %, <", number, MONEY);
      add("-, *", INTEGER, number);
      add("/, %", number, literal(-1));
    }
    add("+, *, %", FINE, WIDE);
    add("/, //", DOUBLE, DOUBLE);
    add("//", INTEGER, INTEGER);
    add("//", BIGINT, BIGINT);
    add("/, mod", INTEGER, BIGINT);
    add("+, -", DATE, INTEGER);
    add("+", SMALL, DATE);
    add("-", DATE, DATE);
    add("-, <", DATE, literal("2020-01-31"));
    for (Column column : ONE_OF_EACH) {
      add("=, <>, <, <=, >, >=, is distinct from, is not distinct from", column, column);
      add("greatest, least, nullif, in", column, column);
      add("is null, is not null, greatest, concat", column);
    }
    add("=", BOOLEAN, INTEGER);
    add("<", BOOLEAN, FRACTION);
    add(">=", DATE, TIMESTAMP);
    add("in, greatest, least", DOUBLE, TINYINT, FRACTION);
    add("in, greatest, least", TINYINT, TINYINT, literal(7));
    add("not, is true, is false, is not true, is not false", BOOLEAN);
    add("not, is true", INTEGER);
    add("error", texts("Too many rows."));
  }

  private void numbers() {
    add("sqrt, cbrt, exp, ln, log, log10, log2, lgamma, degrees, radians", MORE_DOUBLES);
    add(
        "sin, cos, tan, cot, asin, acos, atan, sinh, cosh, tanh, asinh, acosh, atanh",
        MORE_DOUBLES);
    add("isnan, isinf, isfinite, floor, ceiling, round, truncate", MORE_DOUBLES);
    add("log, power, atan2", DOUBLE, DOUBLE);
    add("pow", MONEY, SMALL);
    add("pi");
    Column digits =
        integers(DataType.INTEGER, 0, 1, 2, -1, -2, -9, -18, -19, -20, 20, 400, -400, -308);
    for (Column number : List.of(INTEGER, BIGINT, DOUBLE)) {
      add("round, trunc", number, digits);
    }
    for (Column decimal : List.of(FRACTION, MONEY, NARROW, FINE, WIDE)) {
      for (long places : new long[] {0, 1, 50, -1, -13, -38, -50}) {
        add("round, trunc", decimal, literal(places));
      }
    }
  }

  private void text() {
    add("length, lower, upper, reverse, ascii, trim, ltrim, rtrim", MORE_TEXTS);
    add("char_length, character_length, len, lcase, ucase, ord", TEXT);
    add("||, concat, trim, ltrim, rtrim, strpos, instr, levenshtein", TEXT, TEXT);
    add("contains, starts_with, ends_with", TEXT, TEXT);
    add("||", DOUBLE, DATE);
    add("md5, sha256", TEXT);
    for (String format : List.of("%.2f%%", "%+012.1f", "%-14.3e|", "%,.0f", "%f")) {
      add(
          "printf",
          literal(format),
          column(
              DataType.DOUBLE, 0.0, -0.0, 0.125, 2.675, -2.5, 999.9996, 1e-7, 1234567.891, 1e17));
    }
    for (String format : List.of("%d", "%05i", "%+,d", "%x", "%-8d|")) {
      add("printf", literal(format), BIGINT);
    }
    add("printf", literal("%6s|%-3.2s|"), TEXT, TEXT);
    add("format", literal("{{{}}} {:>6} {:,}"), DATE, TEXT, INTEGER);
    add("format", literal("{:8.3f}"), MONEY);
    add("substring, substr, left, right", TEXT, SMALL);
    add("substring, left, right", TEXT, BIGINT);
    add("left, right", TEXT, INTEGER);
    Column few = texts("", "hello", "hé😀lo");
    add("substring", few, SMALL, SMALL);
    add("lpad, rpad", few, SMALL, texts("", "x", "é😀"));
    add("replace, concat_ws", few, texts("", "l", "😀"), texts("", "$1"));
    add("split_part", texts("", "a,b,,c,", "a😀,,,b"), texts("", ",", ",,", "😀"), SMALL);
    add("chr", integers(DataType.INTEGER, 0, 65, 233, 0x1F600, 0xD800, 0x10FFFF, 0x110000, -1));
  }

  private void patterns() {
    add("like, ilike", TEXT, PATTERNS);
    add(
        "like, ilike",
        texts("", "%", "a", "ab", "a!", "Hello"),
        PATTERNS,
        texts("", "!", "%", "é", "!!"));
    add("like, ilike", TEXT, PATTERNS, literal("\\"));
    add("regexp_matches, regexp_like, regexp_extract", LINES, REGEXES);
    Column replacements = texts("", "<\\0\\\\>", "\\1$1", "\\x");
    add("regexp_replace", LINES, REGEXES, replacements);
    for (String options : List.of("i", "ic", "s", "l")) {
      add("regexp_matches", LINES, REGEXES, literal(options));
      add("regexp_replace", LINES, REGEXES, literal("<\\0>"), literal(options + "g"));
    }
    add("regexp_extract", LINES, REGEXES, literal(1));
    add("regexp_extract", LINES, REGEXES, literal(2), literal("i"));
  }

  private void arrays() {
    Column arrays =
        column(DataType.ARRAY, List.of(1.5, -2.0, 1e300), List.of(), Arrays.asList(null, 0.1));
    add("array_length, length", arrays);
    add("array_extract", arrays, SMALL);
  }

  private void dates() {
    for (Column moment : List.of(DATE, TIMESTAMP)) {
      add("year, isoyear, quarter, month, week, day, dayofweek, isodow, dayofyear", moment);
      add("last_day, dayname, monthname, yearweek", moment);
      for (String unit : UNITS) {
        add("date_trunc", literal(unit), moment);
        add("date_diff", literal(unit), moment, moment);
        add(
            "date_add",
            literal(unit),
            integers(DataType.BIGINT, 0, 1, -1, 13, -1_000_000, 1L << 30, 1L << 62),
            moment);
      }
    }
    for (Column moment : List.of(DATE, TIME, TIMESTAMP)) {
      add("hour, minute, second, millisecond, microsecond, epoch", moment);
      add("date_part", literal("EPOCH"), moment);
    }
    add("dayofmonth, weekofyear, weekday", DATE);
    for (String time :
        List.of(
            "2024-10-27 02:30", "2024-10-27 00:30", "2024-03-31 02:30", "1985-07-01 12:00:00.25")) {
      add("to_utc, from_utc", literal(time), literal("europe/paris"));
    }
    add("year, hour", literal("2020-01-02 03:04:05"));
    add("datepart", literal("dow"), TIMESTAMP);
    add("datetrunc", literal("month"), literal("2020-02-29"));
    add("datediff", literal("day"), DATE, TIMESTAMP);
    add("date_diff", literal("hour"), TIME, TIME);
    add("dateadd", literal("hour"), SMALL, TIME);
    Column years = integers(DataType.INTEGER, 2020, 2021, -1, 300_000, 6_000_000);
    add(
        "make_date",
        years,
        integers(DataType.INTEGER, 0, 2, 13),
        integers(DataType.INTEGER, 0, 1, 29));
    add(
        "make_timestamp",
        integers(DataType.BIGINT, 0, -1, 1L << 60, Long.MAX_VALUE, -Long.MAX_VALUE));
    add("make_timestamp", years, literal(2), literal(29), literal(1), literal(2), literal(3));
    add(
        "make_timestamp",
        literal(2020),
        literal(12),
        literal(31),
        integers(DataType.INTEGER, -1, 0, 23, 24),
        integers(DataType.INTEGER, 0, 59, 60),
        column(
            DataType.DOUBLE, 0.0, 1.9999999, 59.5, 60.0, 60.4, 60.7, 61.0, -0.2, -1.0, Double.NaN));
  }

  private void formats() {
    for (String format :
        List.of(
            "%Y-%m-%d %H:%M:%S.%f",
            "%a %A %b %B %h é%%",
            "%y %j %u %w %U %W %V %G %I%p %g",
            "%-d %-m %-y %-H %-I %-M %-S %-j",
            "%c|%x|%X|%T")) {
      add("strftime", DATE, literal(format));
      add("strftime", TIMESTAMP, literal(format));
    }
    Column written =
        texts(
            "",
            "2020-02-29",
            "2021-02-29",
            " 2020-1-2 ",
            "2020- 1-2",
            "20200102",
            "0000-01-01",
            "12345-01-01",
            "2020-01-02 03:04:05.5",
            "2020-01-02  23:59:60.0",
            "2020-01-02 24:00:00.0",
            "1/2/69",
            "31/12/68",
            "Tue, 5 JAN 2021",
            "Monday March 7",
            "Mon March 7",
            "12:30 am",
            "12:30 PM",
            "0:30 pm",
            "1:05 pm",
            "13:05 pm",
            "1.25",
            "1.2567");
    for (String format :
        List.of(
            "%Y-%m-%d",
            "%Y%m%d",
            "%c.%f",
            "%-d/%-m/%y",
            "%a, %d %b %Y",
            "%A %B %d",
            "%I:%M %p",
            "%H:%M %p",
            "%S.%g")) {
      add("strptime", written, literal(format));
    }
  }
}
