package org.ulamdb.jdbc;

import java.io.InputStream;
import java.net.URL;
import java.sql.Array;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.NClob;
import java.sql.Ref;
import java.sql.SQLException;
import java.sql.SQLXML;
import java.sql.Struct;
import org.apache.calcite.avatica.util.Cursor;
import org.joou.UByte;
import org.joou.UInteger;
import org.joou.ULong;
import org.joou.UShort;
import org.jspecify.annotations.Nullable;

/** Refuses the getters for which Ulam has no type. */
abstract class UnsupportedGetters implements Cursor.Accessor {
  static SQLException cannotRead(String what) {
    return SqlExceptions.unsupported(
        "Ulam has no values of the type " + what + ". Use getObject or getString.");
  }

  @Override
  public UByte getUByte() throws SQLException {
    throw cannotRead("UByte");
  }

  @Override
  public UShort getUShort() throws SQLException {
    throw cannotRead("UShort");
  }

  @Override
  public UInteger getUInt() throws SQLException {
    throw cannotRead("UInteger");
  }

  @Override
  public ULong getULong() throws SQLException {
    throw cannotRead("ULong");
  }

  @Override
  public byte[] getBytes() throws SQLException {
    throw cannotRead("byte[]");
  }

  @Override
  public InputStream getUnicodeStream() throws SQLException {
    throw cannotRead("InputStream");
  }

  @Override
  public InputStream getBinaryStream() throws SQLException {
    throw cannotRead("InputStream");
  }

  @Override
  public Ref getRef() throws SQLException {
    throw cannotRead("Ref");
  }

  @Override
  public Blob getBlob() throws SQLException {
    throw cannotRead("Blob");
  }

  @Override
  public Clob getClob() throws SQLException {
    throw cannotRead("Clob");
  }

  @Override
  public NClob getNClob() throws SQLException {
    throw cannotRead("NClob");
  }

  @Override
  public @Nullable Array getArray() throws SQLException {
    throw cannotRead("Array");
  }

  @Override
  public Struct getStruct() throws SQLException {
    throw cannotRead("Struct");
  }

  @Override
  public URL getURL() throws SQLException {
    throw cannotRead("URL");
  }

  @Override
  public SQLXML getSQLXML() throws SQLException {
    throw cannotRead("SQLXML");
  }
}
