package org.ulamdb.cli.plot;

import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Drops the points of a line that nobody could see, so that an SVG's size follows its pixels. */
final class Polylines {
  private static final double TOLERANCE = 0.2;

  /** The most points that one segment replaces, which keeps the work linear. */
  private static final int LONGEST_SHORTCUT = 50;

  private Polylines() {}

  static List<Point2D> simplified(List<Point2D> line) {
    List<Point2D> points = columnExtremes(line);
    List<Point2D> kept = new ArrayList<>(points.subList(0, 1));
    for (int from = 0, to = 1; to < points.size(); to++) {
      if (to + 1 == points.size()
          || to - from > LONGEST_SHORTCUT
          || !isStraight(points.subList(from, to + 2))) {
        kept.add(points.get(to));
        from = to;
      }
    }
    return kept;
  }

  private static boolean isStraight(List<Point2D> points) {
    Line2D chord = new Line2D.Double(points.get(0), points.get(points.size() - 1));
    return points.stream().allMatch(point -> chord.ptSegDist(point) <= TOLERANCE);
  }

  /** M4 aggregation: the first, lowest, highest and last point of a stay in a column of pixels. */
  private static List<Point2D> columnExtremes(List<Point2D> line) {
    List<Point2D> kept = new ArrayList<>();
    for (int first = 0, next; first < line.size(); first = next) {
      int column = (int) line.get(first).getX();
      int lowest = first;
      int highest = first;
      for (next = first; next < line.size() && (int) line.get(next).getX() == column; next++) {
        lowest = line.get(next).getY() < line.get(lowest).getY() ? next : lowest;
        highest = line.get(next).getY() > line.get(highest).getY() ? next : highest;
      }
      IntStream.of(first, lowest, highest, next - 1)
          .sorted()
          .distinct()
          .forEach(i -> kept.add(line.get(i)));
    }
    return kept;
  }
}
