package org.ulamdb.jdbc;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Calendar;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.calcite.avatica.ColumnMetaData;
import org.apache.calcite.avatica.util.ArrayImpl;
import org.apache.calcite.avatica.util.Cursor;
import org.jspecify.annotations.Nullable;
import org.ulamdb.session.Cancellation;
import org.ulamdb.session.StatementResult;
import org.ulamdb.spi.UlamException;

/** Lets Avatica's result set read a session's result. */
final class RowCursor implements Cursor {
  private final StatementResult result;
  private final Cancellation cancellation;
  private final int maxTextBytes;
  private long rowsAllowed;
  private boolean onRow;
  private boolean wasNull;

  /** What {@link #hasNext} found, by moving the result a row ahead of this cursor. */
  private record LookAhead(
      List<@Nullable Object> currentRow, boolean found, @Nullable SQLException failure) {}

  private @Nullable LookAhead ahead;

  /** Takes the most rows to give, and the most bytes of a text; zero is no limit. */
  RowCursor(StatementResult result, long maxRows, int maxTextBytes, Cancellation cancellation) {
    this.result = result;
    this.maxTextBytes = maxTextBytes;
    this.cancellation = cancellation;
    rowsAllowed = maxRows == 0 ? Long.MAX_VALUE : maxRows;
  }

  @Override
  public List<Accessor> createAccessors(
      List<ColumnMetaData> columns, Calendar calendar, ArrayImpl.Factory arrays) {
    return IntStream.range(0, columns.size())
        .<Accessor>mapToObj(i -> new ValueAccessor(this, i, result.fields().get(i).type()))
        .toList();
  }

  @Override
  public boolean next() throws SQLException {
    LookAhead known = ahead;
    ahead = null;
    onRow = false;
    if (known != null && known.failure() != null) {
      throw known.failure();
    }
    onRow = known == null ? advance() : known.found();
    return onRow;
  }

  /** Whether a row follows. An error in its place counts as one, and comes from {@link #next}. */
  boolean hasNext() {
    if (ahead == null) {
      List<@Nullable Object> current = new ArrayList<>();
      for (int i = 0; onRow && i < result.fields().size(); i++) {
        current.add(result.get(i));
      }
      try {
        ahead = new LookAhead(current, advance(), null);
      } catch (SQLException e) {
        ahead = new LookAhead(current, true, e);
      }
    }
    return ahead.found();
  }

  private boolean advance() throws SQLException {
    try {
      if (rowsAllowed-- > 0) {
        return result.next();
      }
      result.close();
      return false;
    } catch (UlamException e) {
      throw SqlExceptions.of(e, cancellation.timedOut());
    }
  }

  @Nullable Object get(int column) throws SQLException {
    if (!onRow) {
      throw new SQLException(
          "The result set is not on a row. Read values only after next() gave true.", "24000");
    }
    Object value = ahead == null ? result.get(column) : ahead.currentRow().get(column);
    wasNull = value == null;
    return maxTextBytes > 0 && value instanceof String text ? shortened(text) : value;
  }

  /** As many whole characters as fit the limit in UTF-8. */
  private String shortened(String text) {
    if (3L * text.length() <= maxTextBytes) {
      return text;
    }
    CharBuffer characters = CharBuffer.wrap(text);
    UTF_8.newEncoder().encode(characters, ByteBuffer.allocate(maxTextBytes), true);
    return text.substring(0, characters.position());
  }

  @Override
  public boolean wasNull() {
    return wasNull;
  }

  @Override
  public void close() {
    result.close();
  }
}
