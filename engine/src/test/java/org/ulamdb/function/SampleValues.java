package org.ulamdb.function;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.BoxedValues;
import org.ulamdb.bundle.DataType;

/** Edge values of every type. Each list starts with NULL. */
final class SampleValues {
  private SampleValues() {}

  /** One argument of a case: its type, its values, and whether it is only valid as a literal. */
  record Column(DataType type, List<@Nullable Object> values, boolean literal) {}

  static final Column NULL = column(DataType.NULL);
  static final Column BOOLEAN = column(DataType.BOOLEAN, true, false);
  static final Column TINYINT = integers(DataType.TINYINT, 0, -1, 7, 127, -128);
  static final Column SMALLINT = integers(DataType.SMALLINT, 0, -129, 128, 32_767, -32_768);
  static final Column INTEGER =
      integers(DataType.INTEGER, 0, 1, -1, 15, -25, 46_341, Integer.MAX_VALUE, Integer.MIN_VALUE);
  static final Column BIGINT =
      integers(
          DataType.BIGINT,
          0,
          -1,
          3,
          1L << 31,
          -(1L << 32),
          (1L << 53) + 1,
          Long.MAX_VALUE,
          Long.MIN_VALUE);
  static final Column SMALL = integers(DataType.INTEGER, 0, 1, 2, 3, 12, 40, -1, -2, -3, -7, -40);

  static final Column DOUBLE =
      column(
          DataType.DOUBLE,
          0.0,
          -0.0,
          1.0,
          -1.0,
          2.0,
          0.5,
          -2.5,
          0.1,
          1234.5678,
          1e308,
          -Double.MAX_VALUE,
          Double.MIN_VALUE,
          Double.NaN,
          Double.POSITIVE_INFINITY,
          Double.NEGATIVE_INFINITY);

  /** For functions of one argument, where more values cost little. */
  static final Column MORE_DOUBLES =
      with(
          DOUBLE,
          1.5,
          3.5,
          8.0,
          1000.0,
          0.125,
          1.005,
          0.49999999999999994,
          1 + 1e-9,
          -1e-9,
          1e-4,
          1.5e-5,
          1e15,
          1e16,
          Double.parseDouble("2e23"),
          0x1p-44,
          0x1p-1030,
          126.5,
          127.4,
          127.5,
          -128.4,
          -128.6,
          2147483647.4,
          2147483647.5,
          -2147483648.4,
          0x1p63,
          -0x1p63,
          709.7,
          710.0,
          -745.0,
          -720.0,
          1e38,
          999.995,
          Double.MAX_VALUE);

  static final Column FRACTION = decimals(2, 2, "0", "0.5", "-0.99");
  static final Column MONEY = decimals(15, 2, "0", "2.5", "-0.05", "127.5", "-9999999999999.99");
  static final Column NARROW = decimals(18, 0, "0", "-15", "999999999999999999");
  static final Column FINE =
      decimals(38, 30, "0", "0.1", "-1.5", "1e-30", "99999999." + "9".repeat(30));
  static final Column WIDE = decimals(38, 0, "0", "-1", "12345678901234567890123", "9".repeat(38));

  static final Column TEXT =
      texts(
          "",
          "a",
          "A",
          "hello",
          " a b ",
          "héllo",
          "a😀b😀",
          "\uFFFD",
          "😀",
          "l",
          "it's\0\\",
          "a,b,,c");
  static final Column MORE_TEXTS =
      with(TEXT, "Straße ǅ İı", "e\u0301🇩🇪👩‍💻x", "\u00a0\ta\u2003", "a\r\nb", "é\r\n", "ΟΔΟΣ");
  static final Column NUMBER_TEXT =
      texts(
          "",
          " 1 ",
          "0",
          "+1",
          "-0",
          "1.5",
          "2.5",
          "-2.5",
          ".5",
          "5.",
          ".",
          "-",
          "1e2",
          "1.5E-1",
          "1e",
          "1d",
          "1_000",
          "1__0",
          "_1",
          "0x1F",
          "0b11",
          "-0x1",
          "0x",
          "- 1",
          "1,5",
          "127.4",
          "127.5",
          "-128.5",
          "2147483648",
          "9223372036854775807",
          "9223372036854775808",
          "-9223372036854775808",
          "0.995",
          "1e37",
          "1e400",
          "1e-400",
          "0.1234567890123456789012345678901234567890",
          "nan",
          "-Infinity",
          "inf",
          "t",
          "TRUE",
          "No",
          "y",
          "on",
          " true",
          "abc",
          "١");
  static final Column DATE_TEXT =
      texts(
          "",
          "2020-02-29",
          "2021-02-29",
          " 2020-1-2 ",
          "2020/01/02",
          "2020-01/02",
          "20200102",
          "20-01-02",
          "1-01-02",
          "0000-01-01",
          "-0005-01-01",
          "0044-03-15 (BC)",
          "300000-01-01",
          "6000000-01-01",
          "2020-13-01",
          "2020-01-02 03",
          "2020-01-02 03:04",
          "2020-01-02T03:04:05.1234567Z",
          "2020-01-02 23:04:05-02:30",
          "2020-01-02 03:04:05+02",
          "2020-01-02 03:04:05 UTC",
          "2020-01-02 24:00:00",
          "2020-01-02 03:04:60",
          "2020-01-02 x",
          "1969-12-31 23:59:59.5",
          "epoch",
          "3:4:5",
          "03:04",
          "03:",
          "23:59:59.999999",
          "25:00:00",
          "03:60:00",
          "03:04:05+02",
          "12",
          "01/02/2020");

  static final Column DATE =
      column(
          DataType.DATE,
          day(1970, 1, 1),
          day(1969, 12, 31),
          day(2020, 1, 31),
          day(2020, 2, 29),
          day(2021, 1, 3),
          day(2024, 12, 30),
          day(5, 3, 31),
          day(-43, 3, 15),
          day(12_345, 8, 31),
          LocalDate.ofEpochDay(Integer.MAX_VALUE - 1),
          day(-5_877_640, 6, 1));
  static final Column TIME =
      column(
          DataType.TIME,
          LocalTime.MIDNIGHT,
          LocalTime.of(1, 59),
          LocalTime.of(12, 0, 1, 500_000_000),
          LocalTime.of(23, 59, 59, 999_999_000));
  static final Column TIMESTAMP =
      column(
          DataType.TIMESTAMP,
          day(1970, 1, 1).atStartOfDay(),
          day(1969, 12, 31).atTime(23, 59, 59, 999_999_000),
          day(2020, 1, 31).atTime(12, 0),
          day(2020, 2, 29).atTime(3, 4, 5, 678_000_000),
          day(2021, 1, 3).atTime(23, 30),
          day(-43, 3, 15).atTime(13, 1, 2),
          BoxedValues.timestamp(Long.MAX_VALUE - 1),
          day(-290_308, 12, 22).atTime(0, 0, 1));

  static final List<Column> NUMBERS =
      List.of(NULL, TINYINT, INTEGER, BIGINT, FRACTION, MONEY, NARROW, FINE, WIDE, DOUBLE);
  static final List<Column> ONE_OF_EACH =
      List.of(NULL, BOOLEAN, BIGINT, MONEY, DOUBLE, TEXT, DATE, TIME, TIMESTAMP);
  static final List<Column> ALL =
      List.of(
          NULL,
          BOOLEAN,
          TINYINT,
          SMALLINT,
          INTEGER,
          BIGINT,
          FRACTION,
          MONEY,
          NARROW,
          FINE,
          WIDE,
          MORE_DOUBLES,
          MORE_TEXTS,
          DATE,
          TIME,
          TIMESTAMP);

  static Column column(DataType type, Object... values) {
    return with(new Column(type, Collections.singletonList(null), false), values);
  }

  static Column texts(String... values) {
    return column(DataType.VARCHAR, (Object[]) values);
  }

  static Column integers(DataType type, long... values) {
    return column(type, Arrays.stream(values).boxed().toArray());
  }

  static Column literal(String text) {
    return new Column(DataType.VARCHAR, List.of(text), true);
  }

  static Column literal(long number) {
    return new Column(DataType.INTEGER, List.of(number), true);
  }

  private static Column decimals(int precision, int scale, String... values) {
    return column(
        DataType.decimal(precision, scale),
        Arrays.stream(values).map(value -> new BigDecimal(value).setScale(scale)).toArray());
  }

  private static Column with(Column column, Object... more) {
    List<@Nullable Object> values = new ArrayList<>(column.values());
    Collections.addAll(values, more);
    return new Column(column.type(), values, false);
  }

  private static LocalDate day(int year, int month, int day) {
    return LocalDate.of(year, month, day);
  }
}
