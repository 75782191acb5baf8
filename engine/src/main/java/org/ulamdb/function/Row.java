package org.ulamdb.function;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.StringJoiner;
import org.ulamdb.bundle.Ordering;
import org.ulamdb.bundle.Type;
import org.ulamdb.bundle.Vector;

/**
 * A cursor over a call's argument vectors, which shows the values of one world to a {@link
 * RowKernel}.
 */
final class Row {
  private Vector[] arguments = {};
  private int position;

  void moveTo(Vector[] arguments, int position) {
    this.arguments = arguments;
    this.position = position;
  }

  int size() {
    return arguments.length;
  }

  boolean isNull(int index) {
    return arguments[index].isNull(position);
  }

  /** An integer, or a BOOLEAN, DATE, TIME or TIMESTAMP as a vector holds it. */
  long integer(int index) {
    return arguments[index].getLong(position);
  }

  double real(int index) {
    return arguments[index].getDouble(position);
  }

  /** A DECIMAL, integer or BOOLEAN. */
  BigDecimal decimal(int index) {
    return arguments[index].type().isDecimal()
        ? (BigDecimal) arguments[index].getObject(position)
        : BigDecimal.valueOf(integer(index));
  }

  List<?> array(int index) {
    return (List<?>) arguments[index].getObject(position);
  }

  /** A value of any type, as a cast to VARCHAR writes it. */
  String text(int index) {
    return Casts.text(arguments[index], position);
  }

  /** The day of a DATE or TIMESTAMP. */
  LocalDate date(int index) {
    return LocalDate.ofEpochDay(isDate(index) ? integer(index) : Dates.day(integer(index)));
  }

  /** The microseconds since midnight of a DATE, TIME or TIMESTAMP. */
  long timeOfDay(int index) {
    if (arguments[index].type().equals(Type.TIME)) {
      return integer(index);
    }
    return isDate(index) ? 0 : Dates.timeOfDay(integer(index));
  }

  /** A TIMESTAMP, or the start of a DATE. */
  long timestamp(int index) {
    return isDate(index) ? Dates.timestamp(integer(index), 0) : integer(index);
  }

  private boolean isDate(int index) {
    return arguments[index].type().equals(Type.DATE);
  }

  /** Compares two arguments of one type in SQL's order. */
  int compare(int left, int right) {
    return Ordering.compare(arguments[left], position, arguments[right], position);
  }

  /** The arguments as a message shows them. */
  @Override
  public String toString() {
    StringJoiner values = new StringJoiner(", ", "(", ")");
    for (int i = 0; i < size(); i++) {
      values.add(arguments[i].type().equals(Type.VARCHAR) ? "'" + text(i) + "'" : text(i));
    }
    return values.toString();
  }
}
