package org.ulamdb.bundle;

import java.io.Serializable;

/** A SQL type. Precision and scale are 0 unless it is a DECIMAL. */
public record DataType(Kind kind, int precision, int scale) implements Serializable {
  public static final int MAX_PRECISION = 38;

  public static final DataType NULL = of(Kind.NULL);
  public static final DataType BOOLEAN = of(Kind.BOOLEAN);
  public static final DataType TINYINT = of(Kind.TINYINT);
  public static final DataType SMALLINT = of(Kind.SMALLINT);
  public static final DataType INTEGER = of(Kind.INTEGER);
  public static final DataType BIGINT = of(Kind.BIGINT);
  public static final DataType DOUBLE = of(Kind.DOUBLE);
  public static final DataType VARCHAR = of(Kind.VARCHAR);
  public static final DataType DATE = of(Kind.DATE);
  public static final DataType TIME = of(Kind.TIME);
  public static final DataType TIMESTAMP = of(Kind.TIMESTAMP);
  public static final DataType ARRAY = of(Kind.ARRAY);

  /** The types, and how a {@link ColumnVector} holds each. */
  public enum Kind {
    /** The type of a bare NULL, which fits any other. */
    NULL(Storage.LONG),
    /** 0 or 1. */
    BOOLEAN(Storage.LONG),
    TINYINT(Storage.LONG),
    SMALLINT(Storage.LONG),
    INTEGER(Storage.LONG),
    BIGINT(Storage.LONG),
    /** A {@code BigDecimal} with exactly the type's scale. */
    DECIMAL(Storage.OBJECT),
    DOUBLE(Storage.DOUBLE),
    /** A {@code String}. */
    VARCHAR(Storage.OBJECT),
    /** Days since 1970-01-01. */
    DATE(Storage.LONG),
    /** Microseconds since midnight. */
    TIME(Storage.LONG),
    /** Microseconds since 1970-01-01 00:00, in no time zone. */
    TIMESTAMP(Storage.LONG),
    /** DOUBLE[], the one array type: a {@code List} of doubles and nulls that does not change. */
    ARRAY(Storage.OBJECT);

    private final Storage storage;

    Kind(Storage storage) {
      this.storage = storage;
    }
  }

  /** The array that holds a type's values. */
  public enum Storage {
    LONG,
    DOUBLE,
    OBJECT
  }

  public static DataType of(Kind kind) {
    return new DataType(kind, 0, 0);
  }

  public static DataType decimal(int precision, int scale) {
    return new DataType(Kind.DECIMAL, precision, scale);
  }

  public Storage storage() {
    return kind.storage;
  }

  public boolean isInteger() {
    return switch (kind) {
      case TINYINT, SMALLINT, INTEGER, BIGINT -> true;
      default -> false;
    };
  }

  public boolean isDecimal() {
    return kind == Kind.DECIMAL;
  }

  public boolean isNumeric() {
    return isInteger() || isDecimal() || kind == Kind.DOUBLE;
  }

  /** The type as SQL spells it. */
  @Override
  public String toString() {
    if (kind == Kind.ARRAY) {
      return "DOUBLE[]";
    }
    return isDecimal() ? "DECIMAL(" + precision + "," + scale + ")" : kind.name();
  }
}
