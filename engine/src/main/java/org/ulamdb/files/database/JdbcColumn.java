package org.ulamdb.files.database;

import static java.time.ZoneOffset.UTC;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAccessor;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.DataType;
import org.ulamdb.files.parquet.ParquetFile;
import org.ulamdb.function.TypeCoercion;

/**
 * Reads one column of another database's result as text, and finds its type: the declared one,
 * widened where a value needs it. PostgreSQL's NUMERIC may declare no scale, and a column of SQLite
 * may hold anything.
 */
final class JdbcColumn {
  private static final LocalDate FIRST_DAY = LocalDate.of(1, 1, 1);
  private static final LocalDate LAST_DAY = LocalDate.of(9999, 12, 31);
  private static final Pattern SQLITE_DATE = Pattern.compile("\\d{4}-\\d\\d-\\d\\d");
  private static final long LAST_EXACT_INTEGER = 1L << 53;

  private final int index;
  private final boolean hasZone;

  /** PostgreSQL spells it by the server's locale, which its driver cannot read as a number. */
  private final boolean isMoney;

  private final DataType declared;
  private DataType type;
  private boolean declaresPrecision;
  private int wholeDigits;
  private int scale;
  private boolean hasLongInteger;
  private boolean hasInfinity;

  JdbcColumn(ResultSetMetaData result, int index, boolean isSqlite) throws SQLException {
    this.index = index;
    String name = String.valueOf(result.getColumnTypeName(index)).toUpperCase(Locale.ROOT);
    int code = result.getColumnType(index);
    hasZone =
        code == Types.TIMESTAMP_WITH_TIMEZONE
            || code == Types.TIME_WITH_TIMEZONE
            || name.endsWith("TZ");
    isMoney = !isSqlite && code == Types.DOUBLE && name.equals("MONEY");
    declared = isSqlite ? sqliteType(name, result.getScale(index)) : standardType(code, name);
    type = declared;
    if (declared.isDecimal()) {
      scale = Math.max(0, result.getScale(index));
      wholeDigits = Math.max(0, result.getPrecision(index) - scale);
      declaresPrecision = wholeDigits + scale > 0 && wholeDigits + scale <= DataType.MAX_PRECISION;
      if (!declaresPrecision) {
        // The values may need less room than the declaration.
        wholeDigits = 0;
        scale = 0;
      }
    }
  }

  private static DataType standardType(int code, String name) {
    return switch (code) {
      case Types.BIT, Types.BOOLEAN -> name.equals("BIT") ? DataType.NULL : DataType.BOOLEAN;
      case Types.TINYINT -> DataType.TINYINT;
      case Types.SMALLINT -> DataType.SMALLINT;
      case Types.INTEGER -> DataType.INTEGER;
      case Types.BIGINT -> DataType.BIGINT;
      case Types.NUMERIC, Types.DECIMAL -> DataType.decimal(1, 0);
      case Types.REAL, Types.FLOAT, Types.DOUBLE ->
          name.equals("MONEY") ? DataType.VARCHAR : DataType.DOUBLE;
      case Types.DATE -> DataType.DATE;
      case Types.TIME, Types.TIME_WITH_TIMEZONE -> DataType.TIME;
      case Types.TIMESTAMP, Types.TIMESTAMP_WITH_TIMEZONE -> DataType.TIMESTAMP;
      case Types.ARRAY -> name.matches("_FLOAT[48]") ? DataType.ARRAY : DataType.VARCHAR;
      default -> DataType.VARCHAR;
    };
  }

  /** Its driver's codes follow the first row's values. An expression has no declared type. */
  private static DataType sqliteType(String name, int scale) {
    return switch (name) {
      case "BOOLEAN", "BOOL" -> DataType.BOOLEAN;
      case "DATE" -> DataType.DATE;
      case "DATETIME", "TIMESTAMP" -> DataType.TIMESTAMP;
      case "REAL", "FLOAT", "DOUBLE" -> DataType.DOUBLE;
      case "INT", "INTEGER", "BIGINT" -> DataType.BIGINT;
      case "DECIMAL", "NUMERIC" -> scale > 0 ? DataType.decimal(1, 0) : DataType.NULL;
      default -> DataType.NULL;
    };
  }

  /** The current row's value as text that can be cast to the {@link #type}, or null. */
  @Nullable String read(ResultSet rows) throws SQLException {
    Object value = isMoney ? rows.getString(index) : rows.getObject(index);
    if (value == null) {
      return null;
    }
    if (value instanceof Number number) {
      return number(number);
    }
    if (value instanceof Boolean) {
      return seen(DataType.BOOLEAN, value);
    }
    if (value instanceof byte[] bytes) {
      return seen(DataType.VARCHAR, "\\x" + HexFormat.of().formatHex(bytes));
    }
    if (value instanceof String text) {
      return text(text);
    }
    // The classes of java.sql would pass through the JVM's time zone and the Julian calendar.
    return switch (declared.kind()) {
      case DATE -> seen(declared, date(rows.getObject(index, LocalDate.class)));
      case TIME -> seen(declared, time(rows));
      case TIMESTAMP -> seen(declared, timestamp(rows));
      case ARRAY -> array((Object[]) rows.getArray(index).getArray());
      default -> seen(DataType.VARCHAR, rows.getString(index));
    };
  }

  private String seen(DataType needed, Object value) {
    if (!type.equals(needed)) {
      type = TypeCoercion.common(type, needed).orElse(DataType.VARCHAR);
    }
    return value.toString();
  }

  private String number(Number number) {
    if (number instanceof Double || number instanceof Float) {
      return type.isDecimal() && Double.isFinite(number.doubleValue())
          ? decimal(new BigDecimal(number.toString()))
          : seen(DataType.DOUBLE, number);
    }
    if (number instanceof BigDecimal || number instanceof BigInteger || type.isDecimal()) {
      return decimal(new BigDecimal(number.toString()));
    }
    long whole = number.longValue();
    if (type.equals(DataType.BOOLEAN) && (whole == 0 || whole == 1)) {
      return number.toString();
    }
    hasLongInteger |= whole > LAST_EXACT_INTEGER || whole < -LAST_EXACT_INTEGER;
    // An unsigned integer may not fit the signed type that is declared.
    boolean fits =
        switch (type.kind()) {
          case TINYINT -> whole == (byte) whole;
          case SMALLINT -> whole == (short) whole;
          case INTEGER -> whole == (int) whole;
          default -> false;
        };
    return seen(fits ? type : DataType.BIGINT, number);
  }

  private String decimal(BigDecimal number) {
    if (type.isInteger()) {
      wholeDigits = Long.toString(Long.MAX_VALUE).length();
    }
    scale = Math.max(scale, number.stripTrailingZeros().scale());
    wholeDigits = Math.max(wholeDigits, number.precision() - number.scale());
    return seen(type.isDecimal() ? type : DataType.decimal(1, 0), number.toPlainString());
  }

  /** SQLite keeps its dates as text. */
  private String text(String text) {
    if (type.equals(DataType.DATE) || type.equals(DataType.TIMESTAMP)) {
      try {
        if (SQLITE_DATE.matcher(text).matches()) {
          return seen(DataType.DATE, LocalDate.parse(text));
        }
        TemporalAccessor moment =
            DateTimeFormatter.ISO_DATE_TIME.parseBest(
                text.replaceFirst(" ", "T"), OffsetDateTime::from, LocalDateTime::from);
        return seen(
            DataType.TIMESTAMP,
            timestamp(
                moment instanceof OffsetDateTime zoned ? inUtc(zoned) : (LocalDateTime) moment));
      } catch (DateTimeParseException noDate) {
        // The column is text after all.
      }
    }
    return seen(DataType.VARCHAR, text);
  }

  private String date(LocalDate day) {
    boolean isInfinite = day.equals(LocalDate.MAX) || day.equals(LocalDate.MIN);
    hasInfinity |= isInfinite;
    LocalDate finite = day.getYear() > 0 ? LAST_DAY : FIRST_DAY;
    return (isInfinite ? finite : day).toString().replace("+", "");
  }

  private String time(ResultSet rows) throws SQLException {
    LocalTime time =
        hasZone
            ? rows.getObject(index, OffsetTime.class).withOffsetSameInstant(UTC).toLocalTime()
            : rows.getObject(index, LocalTime.class);
    return time.equals(LocalTime.MAX) ? "24:00:00" : DateTimeFormatter.ISO_LOCAL_TIME.format(time);
  }

  private String timestamp(ResultSet rows) throws SQLException {
    return timestamp(
        hasZone
            ? inUtc(rows.getObject(index, OffsetDateTime.class))
            : rows.getObject(index, LocalDateTime.class));
  }

  private static LocalDateTime inUtc(OffsetDateTime moment) {
    return moment.equals(OffsetDateTime.MAX) || moment.equals(OffsetDateTime.MIN)
        ? moment.toLocalDateTime()
        : moment.withOffsetSameInstant(UTC).toLocalDateTime();
  }

  private String timestamp(LocalDateTime moment) {
    LocalTime time = moment.equals(LocalDateTime.MAX) ? LocalTime.MIDNIGHT : moment.toLocalTime();
    return date(moment.toLocalDate())
        + " "
        + DateTimeFormatter.ISO_LOCAL_TIME.format(time.truncatedTo(ChronoUnit.MICROS));
  }

  private String array(Object[] elements) {
    boolean isFlat = !(elements instanceof Object[][]);
    return seen(isFlat ? DataType.ARRAY : DataType.VARCHAR, Arrays.deepToString(elements));
  }

  /** The type of all the values that were read. */
  DataType type() {
    if (type.isDecimal()) {
      if (wholeDigits + scale <= DataType.MAX_PRECISION) {
        return DataType.decimal(
            declaresPrecision ? wholeDigits + scale : DataType.MAX_PRECISION, scale);
      }
      return scale == 0 ? DataType.VARCHAR : DataType.DOUBLE;
    }
    // Long integers are mostly keys, and rounding would make two of them one.
    boolean rounds = type.equals(DataType.DOUBLE) && hasLongInteger;
    return rounds || type.equals(DataType.NULL) ? DataType.VARCHAR : type;
  }

  /** The end of a sentence on what the user would not expect of the column. */
  Optional<String> warning() {
    if (hasInfinity) {
      return Optional.of(ParquetFile.INFINITE_DATES);
    }
    boolean wasTyped = !declared.equals(DataType.NULL) && !declared.equals(DataType.VARCHAR);
    return wasTyped && type().equals(DataType.VARCHAR)
        ? Optional.of(
            "has values that do not fit its declared type, and was read as text. Convert it in the query.")
        : Optional.empty();
  }
}
