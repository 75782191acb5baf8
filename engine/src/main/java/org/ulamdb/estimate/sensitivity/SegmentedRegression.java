package org.ulamdb.estimate.sensitivity;

import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;
import org.ulamdb.estimate.JointSample;

/**
 * Estimates E[Y | X] by straight lines over ranges of X's bins. It starts from one line, and keeps
 * making the cut that explains most, as a regression tree does, while that is more than noise
 * would. So an input without effect costs two parameters, and a step or a kink is found where it
 * is.
 */
final class SegmentedRegression {
  /**
   * In residual variances of one world. The best cut of pure noise gains this much 1 time in 50.
   */
  private static final double LEAST_GAIN = 14;

  private static final double FEWEST_WORLDS = 7.5;
  private static final double ROUNDING = 1e-10;
  private static final int BINS = QuantileBins.ABSENT;

  private final BinSums sums;
  private final double count;

  // For each bin: its segment's line, and the factor that makes up for the line's fit to noise.
  private final double[] intercepts = new double[BINS + 1];
  private final double[] slopes = new double[BINS + 1];
  private final double[] inflation = new double[BINS + 1];
  private final boolean isOneLine;
  private int parameters;

  /** The share of the variance that the lines leave. */
  private double residual;

  /** The best place to cut a range of bins, and the share of the variance that this explains. */
  private record Cut(int from, int at, int to, double gain) {}

  /** The sums of some bins, and the least-squares line through them. */
  private final class Segment {
    private double weight;
    private double x;
    private double xx;
    private double y;
    private double xy;

    Segment add(int bin) {
      weight += sums.get(bin, BinSums.WEIGHT);
      y += sums.get(bin, BinSums.Y);
      if (bin != QuantileBins.ABSENT) {
        x += sums.get(bin, BinSums.X);
        xx += sums.get(bin, BinSums.XX);
        xy += sums.get(bin, BinSums.XY);
      }
      return this;
    }

    double slope() {
      double spread = xx - x * x / weight;
      return spread > ROUNDING * xx ? (xy - x * y / weight) / spread : 0;
    }

    double explained() {
      return weight > 0 ? y * y / weight + slope() * (xy - x * y / weight) : 0;
    }

    /** What it explains, if it has enough worlds to stand alone. */
    double explainedAlone() {
      return weight * count >= FEWEST_WORLDS ? explained() : Double.NEGATIVE_INFINITY;
    }
  }

  /** Takes the number of independent worlds that those behind the sums are worth. */
  SegmentedRegression(BinSums sums, double count) {
    this.sums = sums;
    this.count = count;
    residual = 1 - segment(0, BINS).explained() - segment(BINS, BINS + 1).explained();
    Queue<Cut> cuts = new PriorityQueue<>(Comparator.comparingDouble(cut -> -cut.gain()));
    cuts.add(bestCut(0, BINS));
    int segments = 1;
    while (!cuts.isEmpty()) {
      Cut cut = cuts.remove();
      if (isWorthMaking(cut)) {
        segments++;
        residual -= cut.gain();
        cuts.add(bestCut(cut.from(), cut.at()));
        cuts.add(bestCut(cut.at(), cut.to()));
      } else {
        fit(cut.from(), cut.to());
      }
    }
    fit(BINS, BINS + 1);
    isOneLine = segments == 1 && sums.isEmpty(QuantileBins.ABSENT);
  }

  /** Where the noise is greater than elsewhere, as it often is in a tail, a cut must gain more. */
  private boolean isWorthMaking(Cut cut) {
    double gain = cut.gain() * count / LEAST_GAIN;
    return cut.gain() > ROUNDING
        && gain > residual
        && gain > Math.max(noise(cut.from(), cut.at()), noise(cut.at(), cut.to()));
  }

  /** The variance about the line through a range of bins. */
  private double noise(int from, int to) {
    Segment segment = segment(from, to);
    return (sums.squares(from, to) - segment.explained()) / segment.weight;
  }

  private Segment segment(int from, int to) {
    Segment segment = new Segment();
    for (int bin = from; bin < to; bin++) {
      segment.add(bin);
    }
    return segment;
  }

  private Cut bestCut(int from, int to) {
    double[] above = new double[to - from];
    Segment upper = new Segment();
    for (int bin = to - 1; bin >= from; bin--) {
      above[bin - from] =
          sums.isEmpty(bin) ? Double.NEGATIVE_INFINITY : upper.add(bin).explainedAlone();
    }
    double whole = upper.explained();
    Cut best = new Cut(from, from, to, 0);
    Segment lower = new Segment();
    for (int at = from + 1; at < to; at++) {
      lower.add(at - 1);
      if (!sums.isEmpty(at)) {
        double gain = lower.explainedAlone() + above[at - from] - whole;
        best = gain > best.gain() ? new Cut(from, at, to, gain) : best;
      }
    }
    return best;
  }

  private void fit(int from, int to) {
    Segment segment = segment(from, to);
    if (segment.weight > 0) {
      double slope = segment.slope();
      int own = slope == 0 ? 1 : 2;
      double worlds = segment.weight * count;
      parameters += own;
      Arrays.fill(slopes, from, to, slope);
      Arrays.fill(intercepts, from, to, (segment.y - slope * segment.x) / segment.weight);
      Arrays.fill(inflation, from, to, worlds / Math.max(1, worlds - own));
    }
  }

  /**
   * The share of the variance that the lines explain, adjusted for their parameters. Its error is
   * that of the mean of its influence values (Doksum and Samarov, 1995), which vanishes with the
   * share, and that of the noise that the lines fit, which does not.
   *
   * @param terms room for a value in each world
   */
  InputEffect.Shares share(
      double[] input, QuantileBins bins, Response response, JointSample worlds, double[] terms) {
    double origin = bins.median();
    double[] scores = response.scores();
    double unexplained = residual;
    if (isOneLine && response.presence() == 1 && worlds.weights().isEmpty()) {
      // With many inputs most are of this kind, and the loop has no look-ups.
      double slope = slopes[0];
      double intercept = intercepts[0];
      for (int world = 0; world < terms.length; world++) {
        double error = scores[world] - intercept - slope * (input[world] - origin);
        terms[world] = unexplained * scores[world] * scores[world] - error * error;
      }
      unexplained *= inflation[0];
    } else {
      unexplained = fillSquaredErrors(input, bins, response, terms);
      for (int world = 0; world < terms.length; world++) {
        terms[world] = unexplained * scores[world] * scores[world] - terms[world];
      }
    }
    double fitted = Math.sqrt(2.0 * (parameters - 1)) * unexplained / count;
    return new InputEffect.Shares(
        response.count() * response.deviation() * response.deviation(),
        1 - unexplained * (count - 1) / count,
        Math.hypot(worlds.errorOfMean(terms) / response.presence(), fitted),
        Double.NaN);
  }

  /** Returns their mean. */
  private double fillSquaredErrors(
      double[] input, QuantileBins bins, Response response, double[] terms) {
    byte[] binOf = bins.binOf;
    double origin = bins.median();
    double[] scores = response.scores();
    double[] weights = response.weights();
    double sum = 0;
    for (int world = 0; world < terms.length; world++) {
      int bin = binOf[world] & 0xff;
      double x = bin == QuantileBins.ABSENT ? 0 : input[world] - origin;
      double error = scores[world] - intercepts[bin] - slopes[bin] * x;
      terms[world] = weights[world] > 0 ? inflation[bin] * error * error : 0;
      sum += weights[world] * terms[world];
    }
    return sum;
  }
}
