package org.ulamdb.jdbc;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.math.BigDecimal;
import java.net.URL;
import java.sql.Array;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.Date;
import java.sql.NClob;
import java.sql.PreparedStatement;
import java.sql.Ref;
import java.sql.RowId;
import java.sql.SQLException;
import java.sql.SQLType;
import java.sql.SQLXML;
import java.sql.Time;
import java.sql.Timestamp;
import java.util.Calendar;
import org.jspecify.annotations.Nullable;

/** The typed setters of a prepared statement, all of which delegate to its {@code setObject}. */
interface TypedSetters extends PreparedStatement {
  @Override
  default void setObject(int index, @Nullable Object value, SQLType type) throws SQLException {
    setObject(index, value, type.getVendorTypeNumber().intValue());
  }

  @Override
  default void setObject(int index, @Nullable Object value, SQLType type, int scale)
      throws SQLException {
    setObject(index, value, type.getVendorTypeNumber().intValue(), scale);
  }

  @Override
  default void setNull(int index, int type) throws SQLException {
    setObject(index, null);
  }

  @Override
  default void setNull(int index, int type, String typeName) throws SQLException {
    setObject(index, null);
  }

  @Override
  default void setBoolean(int index, boolean value) throws SQLException {
    setObject(index, value);
  }

  @Override
  default void setByte(int index, byte value) throws SQLException {
    setObject(index, value);
  }

  @Override
  default void setShort(int index, short value) throws SQLException {
    setObject(index, value);
  }

  @Override
  default void setInt(int index, int value) throws SQLException {
    setObject(index, value);
  }

  @Override
  default void setLong(int index, long value) throws SQLException {
    setObject(index, value);
  }

  @Override
  default void setFloat(int index, float value) throws SQLException {
    setObject(index, value);
  }

  @Override
  default void setDouble(int index, double value) throws SQLException {
    setObject(index, value);
  }

  @Override
  default void setBigDecimal(int index, @Nullable BigDecimal value) throws SQLException {
    setObject(index, value);
  }

  @Override
  default void setString(int index, @Nullable String value) throws SQLException {
    setObject(index, value);
  }

  @Override
  default void setNString(int index, @Nullable String value) throws SQLException {
    setObject(index, value);
  }

  @Override
  default void setDate(int index, @Nullable Date value) throws SQLException {
    setObject(index, value);
  }

  @Override
  default void setTime(int index, @Nullable Time value) throws SQLException {
    setObject(index, value);
  }

  @Override
  default void setTimestamp(int index, @Nullable Timestamp value) throws SQLException {
    setObject(index, value);
  }

  @Override
  default void setDate(int index, @Nullable Date value, @Nullable Calendar calendar)
      throws SQLException {
    setObject(index, JdbcDateTimes.local(value, calendar));
  }

  @Override
  default void setTime(int index, @Nullable Time value, @Nullable Calendar calendar)
      throws SQLException {
    setObject(index, JdbcDateTimes.local(value, calendar));
  }

  @Override
  default void setTimestamp(int index, @Nullable Timestamp value, @Nullable Calendar calendar)
      throws SQLException {
    setObject(index, JdbcDateTimes.local(value, calendar));
  }

  @Override
  default void setArray(int index, @Nullable Array value) throws SQLException {
    setObject(index, value);
  }

  @Override
  default void setCharacterStream(int index, @Nullable Reader text, long length)
      throws SQLException {
    if (text == null) {
      setObject(index, null);
      return;
    }
    StringBuilder value = new StringBuilder();
    try {
      for (int next; value.length() < length && (next = text.read()) >= 0; ) {
        value.append((char) next);
      }
    } catch (IOException e) {
      throw new SQLException(
          "The text of parameter " + index + " cannot be read: " + e, "53000", e);
    }
    setObject(index, value.toString());
  }

  @Override
  default void setCharacterStream(int index, @Nullable Reader text, int length)
      throws SQLException {
    setCharacterStream(index, text, (long) length);
  }

  @Override
  default void setCharacterStream(int index, @Nullable Reader text) throws SQLException {
    setCharacterStream(index, text, Long.MAX_VALUE);
  }

  @Override
  default void setNCharacterStream(int index, @Nullable Reader text, long length)
      throws SQLException {
    setCharacterStream(index, text, length);
  }

  @Override
  default void setNCharacterStream(int index, @Nullable Reader text) throws SQLException {
    setCharacterStream(index, text);
  }

  @Override
  default void setClob(int index, @Nullable Reader text, long length) throws SQLException {
    setCharacterStream(index, text, length);
  }

  @Override
  default void setClob(int index, @Nullable Reader text) throws SQLException {
    setCharacterStream(index, text);
  }

  @Override
  default void setClob(int index, @Nullable Clob text) throws SQLException {
    setCharacterStream(index, text == null ? null : text.getCharacterStream());
  }

  @Override
  default void setNClob(int index, @Nullable Reader text, long length) throws SQLException {
    setCharacterStream(index, text, length);
  }

  @Override
  default void setNClob(int index, @Nullable Reader text) throws SQLException {
    setCharacterStream(index, text);
  }

  @Override
  default void setNClob(int index, @Nullable NClob text) throws SQLException {
    setClob(index, text);
  }

  @Override
  default void setAsciiStream(int index, @Nullable InputStream bytes, long length)
      throws SQLException {
    setCharacterStream(index, bytes == null ? null : new InputStreamReader(bytes, UTF_8), length);
  }

  @Override
  default void setAsciiStream(int index, @Nullable InputStream bytes, int length)
      throws SQLException {
    setAsciiStream(index, bytes, (long) length);
  }

  @Override
  default void setAsciiStream(int index, @Nullable InputStream bytes) throws SQLException {
    setAsciiStream(index, bytes, Long.MAX_VALUE);
  }

  // Ulam has no type for the rest, so they take only null.

  @Override
  default void setBytes(int index, byte @Nullable [] value) throws SQLException {
    setOnlyNull(index, value);
  }

  @Override
  default void setBinaryStream(int index, @Nullable InputStream value) throws SQLException {
    setOnlyNull(index, value);
  }

  @Override
  default void setBinaryStream(int index, @Nullable InputStream value, int length)
      throws SQLException {
    setOnlyNull(index, value);
  }

  @Override
  default void setBinaryStream(int index, @Nullable InputStream value, long length)
      throws SQLException {
    setOnlyNull(index, value);
  }

  @Override
  default void setBlob(int index, @Nullable Blob value) throws SQLException {
    setOnlyNull(index, value);
  }

  @Override
  default void setBlob(int index, @Nullable InputStream value) throws SQLException {
    setOnlyNull(index, value);
  }

  @Override
  default void setBlob(int index, @Nullable InputStream value, long length) throws SQLException {
    setOnlyNull(index, value);
  }

  @Override
  default void setRef(int index, @Nullable Ref value) throws SQLException {
    setOnlyNull(index, value);
  }

  @Override
  default void setRowId(int index, @Nullable RowId value) throws SQLException {
    setOnlyNull(index, value);
  }

  @Override
  default void setSQLXML(int index, @Nullable SQLXML value) throws SQLException {
    setOnlyNull(index, value);
  }

  @Override
  default void setURL(int index, @Nullable URL value) throws SQLException {
    setOnlyNull(index, value);
  }

  @Deprecated
  @Override
  default void setUnicodeStream(int index, @Nullable InputStream value, int length)
      throws SQLException {
    setOnlyNull(index, value);
  }

  private void setOnlyNull(int index, @Nullable Object value) throws SQLException {
    if (value != null) {
      throw SqlExceptions.unsupported(
          "Ulam has no type for bytes, references, XML or addresses. Pass text.");
    }
    setObject(index, null);
  }
}
