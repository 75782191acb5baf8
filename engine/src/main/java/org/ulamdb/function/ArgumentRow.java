package org.ulamdb.function;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.StringJoiner;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.ValueOrder;

/**
 * A cursor over a call's argument vectors, which shows the values of one world to a {@link
 * RowKernel}.
 */
public final class ArgumentRow {
  private ColumnVector[] arguments = {};
  private int position;

  void moveTo(ColumnVector[] arguments, int position) {
    this.arguments = arguments;
    this.position = position;
  }

  public int size() {
    return arguments.length;
  }

  public boolean isNull(int index) {
    return arguments[index].isNull(position);
  }

  /** An integer, or a BOOLEAN, DATE, TIME or TIMESTAMP as a vector holds it. */
  public long integer(int index) {
    return arguments[index].getLong(position);
  }

  public double real(int index) {
    return arguments[index].getDouble(position);
  }

  /** A DECIMAL, integer or BOOLEAN. */
  public BigDecimal decimal(int index) {
    return arguments[index].type().isDecimal()
        ? (BigDecimal) arguments[index].getObject(position)
        : BigDecimal.valueOf(integer(index));
  }

  List<?> array(int index) {
    return (List<?>) arguments[index].getObject(position);
  }

  /** A value of any type, as a cast to VARCHAR writes it. */
  public String text(int index) {
    return Casts.text(arguments[index], position);
  }

  /** The day of a DATE or TIMESTAMP. */
  public LocalDate date(int index) {
    return LocalDate.ofEpochDay(isDate(index) ? integer(index) : EpochTime.day(integer(index)));
  }

  /** The microseconds since midnight of a DATE, TIME or TIMESTAMP. */
  public long timeOfDay(int index) {
    if (arguments[index].type().equals(DataType.TIME)) {
      return integer(index);
    }
    return isDate(index) ? 0 : EpochTime.timeOfDay(integer(index));
  }

  /** A TIMESTAMP, or the start of a DATE. */
  public long timestamp(int index) {
    return isDate(index) ? EpochTime.timestamp(integer(index), 0) : integer(index);
  }

  private boolean isDate(int index) {
    return arguments[index].type().equals(DataType.DATE);
  }

  /** Compares two arguments of one type in SQL's order. */
  public int compare(int left, int right) {
    return ValueOrder.compare(arguments[left], position, arguments[right], position);
  }

  /** The arguments as a message shows them. */
  @Override
  public String toString() {
    StringJoiner values = new StringJoiner(", ", "(", ")");
    for (int i = 0; i < size(); i++) {
      values.add(arguments[i].type().equals(DataType.VARCHAR) ? "'" + text(i) + "'" : text(i));
    }
    return values.toString();
  }
}
