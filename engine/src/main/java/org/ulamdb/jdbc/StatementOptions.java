package org.ulamdb.jdbc;

import java.sql.ResultSet;
import java.sql.SQLException;
import org.apache.calcite.avatica.AvaticaStatement;
import org.apache.calcite.avatica.Meta;

/** The limits and hints of a statement, where Avatica refuses them or gets them wrong. */
abstract class StatementOptions extends AvaticaStatement {
  private int timeoutSeconds;
  private int maxFieldBytes;
  private boolean poolable;

  StatementOptions(UlamConnection connection, Meta.StatementHandle handle) throws SQLException {
    super(
        connection,
        handle,
        ResultSet.TYPE_FORWARD_ONLY,
        ResultSet.CONCUR_READ_ONLY,
        ResultSet.HOLD_CURSORS_OVER_COMMIT);
    super.setFetchDirection(ResultSet.FETCH_FORWARD);
  }

  @Override
  protected void checkOpen() throws SQLException {
    if (isClosed()) {
      ((UlamConnection) connection).checkOpen();
      throw new SQLException("The statement is closed.", "HY010");
    }
  }

  @Override
  public int getQueryTimeout() throws SQLException {
    checkOpen();
    return timeoutSeconds;
  }

  @Override
  public void setQueryTimeout(int seconds) throws SQLException {
    checkOpen();
    SqlExceptions.requireNotNegative("A timeout", seconds);
    timeoutSeconds = seconds;
  }

  @Override
  public int getMaxFieldSize() throws SQLException {
    checkOpen();
    return maxFieldBytes;
  }

  @Override
  public void setMaxFieldSize(int bytes) throws SQLException {
    checkOpen();
    SqlExceptions.requireNotNegative("A field size", bytes);
    maxFieldBytes = bytes;
  }

  @Override
  public void setFetchSize(int rows) throws SQLException {
    SqlExceptions.requireNotNegative("A fetch size", rows);
    super.setFetchSize(rows);
  }

  @Override
  public void setFetchDirection(int direction) throws SQLException {
    if (direction < ResultSet.FETCH_FORWARD || direction > ResultSet.FETCH_UNKNOWN) {
      throw SqlExceptions.badArgument("A fetch direction is one of ResultSet's FETCH constants.");
    }
    super.setFetchDirection(direction);
  }

  @Override
  public boolean isPoolable() throws SQLException {
    checkOpen();
    return poolable;
  }

  @Override
  public void setPoolable(boolean wanted) throws SQLException {
    checkOpen();
    poolable = wanted;
  }

  /** The text goes to the parser as it is, either way. */
  @Override
  public void setEscapeProcessing(boolean wanted) throws SQLException {
    checkOpen();
  }

  /** JDBC wants this ignored where there are no positioned updates. */
  @Override
  public void setCursorName(String name) throws SQLException {
    checkOpen();
  }
}
