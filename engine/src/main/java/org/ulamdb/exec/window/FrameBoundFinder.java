package org.ulamdb.exec.window;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.ValueOrder;
import org.ulamdb.bundle.VectorSorter;
import org.ulamdb.spi.UlamException;

/** Finds one bound of each row's window frame, as a row number in the sorted partition. */
@FunctionalInterface
interface FrameBoundFinder {
  int of(int row);

  static FrameBoundFinder create(WindowFrame frame, boolean isEnd, SortedPartition rows) {
    BigDecimal offset = (isEnd ? frame.end() : frame.start()).offset();
    if (offset == null) {
      return row -> isEnd ? rows.size() : 0;
    }
    if (frame.unit() == WindowFrame.Unit.ROWS) {
      long shift = (int) offset.setScale(0, RoundingMode.HALF_UP).doubleValue() + (isEnd ? 1L : 0L);
      return row -> (int) Math.max(0, Math.min(rows.size(), row + shift));
    }
    if (offset.signum() == 0) {
      return isEnd ? rows::peersEnd : rows::peersStart;
    }
    return new ByValue(offset, isEnd, rows);
  }

  /** An edge at a distance in the order key. A row with a NULL key has it at its peers. */
  final class ByValue implements FrameBoundFinder {
    private final SortedPartition rows;
    private final VectorSorter.Key key;
    private final boolean isEnd;

    // What is added to a row's key, for each storage.
    private final BigDecimal exactShift;
    private final double doubleShift;
    private final long longShift;

    private int edge;

    private ByValue(BigDecimal offset, boolean isEnd, SortedPartition rows) {
      if (rows.keys().size() != 1 || rows.keys().get(0).values().type().equals(DataType.VARCHAR)) {
        throw UlamException.invalidStatement(
            "A RANGE frame with an offset needs one ORDER BY key, a number or a time. Use ROWS instead.");
      }
      this.rows = rows;
      this.isEnd = isEnd;
      key = rows.keys().get(0);
      exactShift = key.descending() ? offset.negate() : offset;
      doubleShift = exactShift.doubleValue();
      BigDecimal limit = BigDecimal.valueOf(Long.MAX_VALUE);
      RoundingMode inwards = isEnd == key.descending() ? RoundingMode.CEILING : RoundingMode.FLOOR;
      longShift = exactShift.min(limit).max(limit.negate()).setScale(0, inwards).longValueExact();
    }

    /** Walks from the last answer, which is near because rows are asked for in turn. */
    @Override
    public int of(int row) {
      if (key.values().isNull(rows.arrival(row))) {
        return isEnd ? rows.peersEnd(row) : rows.peersStart(row);
      }
      edge = Math.min(edge, rows.size());
      while (edge < rows.size() && liesBeforeEdge(edge, row)) {
        edge++;
      }
      while (edge > 0 && !liesBeforeEdge(edge - 1, row)) {
        edge--;
      }
      return edge;
    }

    private boolean liesBeforeEdge(int other, int row) {
      if (key.values().isNull(rows.arrival(other))) {
        return key.nullsFirst();
      }
      int comparison = compareToShifted(rows.arrival(other), rows.arrival(row));
      return comparison == 0 ? isEnd : (comparison < 0) != key.descending();
    }

    private int compareToShifted(int other, int own) {
      ColumnVector values = key.values();
      return switch (values.type().storage()) {
        case DOUBLE ->
            ValueOrder.compareDoubles(values.getDouble(other), values.getDouble(own) + doubleShift);
        case OBJECT ->
            ((BigDecimal) values.getObject(other))
                .compareTo(exactShift.add((BigDecimal) values.getObject(own)));
        case LONG -> {
          long shifted = values.getLong(own) + longShift;
          boolean wrapped = (shifted < values.getLong(own)) != (longShift < 0);
          yield wrapped ? -Long.signum(longShift) : Long.compare(values.getLong(other), shifted);
        }
      };
    }
  }
}
