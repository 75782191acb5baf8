package org.ulamdb.rare.splitting;

import java.util.List;
import org.ulamdb.rare.tail.TailDomain;

/**
 * The result of a {@link TailPilotRun}: a rough survival function of the score, and what a level
 * costs.
 *
 * @param points of the survival function, by increasing score
 * @param arrived whether it got as far as the tail
 * @param lastSize the number of versions at its last level
 * @param sweeps how many a level needs
 * @param latents the random numbers in a version
 * @param drawsPerVersion what a version costs at a level
 */
record TailPilotResult(
    List<Point> points,
    boolean arrived,
    int lastSize,
    int sweeps,
    long latents,
    long draws,
    double drawsPerVersion) {
  /** A score, and the probability of it or more. */
  record Point(double score, double probability) {}

  static double presence(List<Point> points) {
    return points.isEmpty() ? 0 : points.get(0).probability();
  }

  ScoreLevel level(Point point) {
    double median =
        points.stream()
            .filter(each -> each.probability() >= point.probability() / 2)
            .mapToDouble(Point::score)
            .max()
            .orElse(point.score());
    return new ScoreLevel(point.score(), Math.max(0, median - point.score()));
  }

  /** The probability of a score or more, or 0 if the pilot has seen none. */
  double probabilityFrom(double least) {
    return points.stream()
        .filter(point -> point.score() >= least)
        .findFirst()
        .map(Point::probability)
        .orElse(0.0);
  }

  Point highest() {
    return points.get(points.size() - 1);
  }

  /** Where the tail starts, as far as the pilot can tell. */
  Point start(TailDomain domain) {
    if (domain.leastScore().isPresent()) {
      double least = domain.leastScore().getAsDouble();
      return new Point(least, probabilityFrom(least));
    }
    double share = domain.share() * presence(points);
    Point last =
        points.stream()
            .filter(point -> point.probability() >= share)
            .reduce((a, b) -> b)
            .orElseThrow();
    return new Point(last.score(), share);
  }
}
