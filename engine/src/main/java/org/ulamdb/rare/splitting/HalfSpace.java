package org.ulamdb.rare.splitting;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.ulamdb.random.RandomStream;
import org.ulamdb.vg.family.Normal;

/**
 * The event that some normal scores go at least so far in a direction. It holds the worlds in which
 * a comparison of several variables turns, as the first-order reliability method approximates them.
 */
public record HalfSpace(LatentDirection direction, double depth) implements Serializable {
  /** The event that always occurs. */
  public static final HalfSpace ALL =
      new HalfSpace(new LatentDirection(List.of()), Double.NEGATIVE_INFINITY);

  public List<LatentDirection.Component> components() {
    return direction.components();
  }

  public double probability() {
    return Normal.STANDARD.cdf(-depth);
  }

  /** Takes the normal score of each component, by its place in the list. */
  public boolean contains(IntToDoubleFunction score) {
    return length(score) >= depth;
  }

  private double length(IntToDoubleFunction score) {
    double length = 0;
    for (int i = 0; i < components().size(); i++) {
      length += components().get(i).share() * score.applyAsDouble(i);
    }
    return length;
  }

  /** Draws the components' normal scores, given that the event occurs. */
  public double[] draw(RandomStream stream) {
    double[] scores = new double[components().size()];
    if (scores.length > 0) {
      Arrays.setAll(scores, i -> stream.nextNormal());
      double shift =
          -Normal.STANDARD.quantile(probability() * stream.nextUniform()) - length(i -> scores[i]);
      Arrays.setAll(scores, i -> scores[i] + shift * components().get(i).share());
    }
    return scores;
  }
}
