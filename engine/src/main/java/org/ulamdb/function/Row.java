package org.ulamdb.function;

import java.math.BigDecimal;
import org.ulamdb.bundle.Ordering;
import org.ulamdb.bundle.Vector;

/** The arguments of a call in one world. */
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

  /** A value of any type, as a cast to VARCHAR writes it. */
  String text(int index) {
    return Casts.text(arguments[index], position);
  }

  /** Compares two arguments of one type in SQL's order. */
  int compare(int left, int right) {
    return Ordering.compare(arguments[left], position, arguments[right], position);
  }
}
