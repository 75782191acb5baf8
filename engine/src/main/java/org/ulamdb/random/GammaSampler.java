package org.ulamdb.random;

import static org.ulamdb.random.ReproducibleMath.ifLess;

/**
 * Gamma numbers of scale 1, by Marsaglia and Tsang (2000): d(1 + t)³ for a small normal t, accepted
 * with probability exp(3d(log(1 + t) − t + t²/2 − t³/3)). A shape below 1 is drawn as the shape
 * plus 1, times a power of a uniform.
 *
 * <p>Our squeeze is tighter than theirs. The Taylor remainder shows that the chance of rejection is
 * at most 3dt⁴ / (4 min(1, 1 + t)), and Jensen's inequality that it is at least g / (1 + g) with g
 * = 3dt⁴ / (4 + 3.2t). A logarithm is needed only in between.
 */
public final class GammaSampler {
  /** The bits of 1.0. */
  private static final long ONE = 0x3ff0000000000000L;

  private GammaSampler() {}

  public static double sample(double shape, RandomStream stream) {
    double value = sampleBoosted(shape, stream);
    return shape < 1
        ? value * ReproducibleMath.exp(stream.nextExponential() * (-1 / shape))
        : value;
  }

  /** The logarithm of a draw, which for a small shape is still there when the draw underflows. */
  public static double sampleLogarithm(double shape, RandomStream stream) {
    double logarithm = ReproducibleMath.log(sampleBoosted(shape, stream));
    return shape < 1 ? logarithm - stream.nextExponential() / shape : logarithm;
  }

  /** Draws for a block of worlds. Uses scratch arrays 0 and 1. */
  public static void sample(double shape, StreamBlock streams, double[] result) {
    sampleBoosted(shape, streams, result);
    if (shape < 1) {
      double[] logarithms = streams.scratch(1);
      streams.nextExponentials(logarithms);
      StreamBlock.transform(logarithms, streams.size(), 0, -1 / shape);
      shrink(logarithms, streams, result);
    }
  }

  /** The same with a shape for each world. Uses scratch arrays 0 to 2. */
  public static void sample(double[] shapes, StreamBlock streams, double[] result) {
    if (sampleBoosted(shapes, streams, result)) {
      double[] logarithms = streams.scratch(1);
      streams.nextExponentials(logarithms);
      for (int i = 0; i < streams.size(); i++) {
        logarithms[i] *= ifLess(shapes[i], 1, -1 / shapes[i], 0);
      }
      shrink(logarithms, streams, result);
    }
  }

  /** Draws logarithms for a block of worlds. Uses scratch arrays 0 to 2. */
  public static void sampleLogarithms(double[] shapes, StreamBlock streams, double[] result) {
    int count = streams.size();
    boolean boosted = sampleBoosted(shapes, streams, result);
    ReproducibleMath.log(result, streams.scratch(0), count);
    if (boosted) {
      double[] exponentials = streams.scratch(1);
      streams.nextExponentials(exponentials);
      for (int i = 0; i < count; i++) {
        result[i] -= ifLess(shapes[i], 1, exponentials[i] / shapes[i], 0);
      }
    }
  }

  private static void sampleBoosted(double shape, StreamBlock streams, double[] result) {
    int count = streams.size();
    double d = offsetShape(shape);
    double spread = spread(d);
    double[] steps = streams.scratch(1);
    double[] margins = streams.scratch(0);
    streams.nextNormals(steps);
    propose(d, spread, steps, margins, result, count);
    long[] bits = streams.nextBits();
    int[] doubtful = streams.scratchIndexes();
    int doubts = listDoubtful(margins, bits, count, doubtful);
    for (int doubt = 0; doubt < doubts; doubt++) {
      int i = doubtful[doubt];
      result[i] = testOrRetry(d, spread, spread * steps[i], bits[i], streams.retries(i));
    }
  }

  /** Tells whether some shape is below 1. */
  private static boolean sampleBoosted(double[] shapes, StreamBlock streams, double[] result) {
    int count = streams.size();
    double[] offsets = streams.scratch(2);
    double[] steps = streams.scratch(1);
    double[] margins = streams.scratch(0);
    boolean boosted = isAnyBelowOne(shapes, count);
    if (boosted) {
      for (int i = 0; i < count; i++) {
        offsets[i] = offsetShape(shapes[i]);
      }
    } else {
      for (int i = 0; i < count; i++) {
        offsets[i] = shapes[i] - 1.0 / 3;
      }
    }
    streams.nextNormals(steps);
    propose(offsets, steps, margins, result, count);
    long[] bits = streams.nextBits();
    int[] doubtful = streams.scratchIndexes();
    int doubts = listDoubtful(margins, bits, count, doubtful);
    for (int doubt = 0; doubt < doubts; doubt++) {
      int i = doubtful[doubt];
      result[i] =
          testOrRetry(offsets[i], spread(offsets[i]), steps[i], bits[i], streams.retries(i));
    }
    return boosted;
  }

  private static boolean isAnyBelowOne(double[] shapes, int count) {
    for (int i = 0; i < count; i++) {
      if (shapes[i] < 1) {
        return true;
      }
    }
    return false;
  }

  /** Lists the positions that do not pass the squeeze, and returns their number. */
  private static int listDoubtful(double[] margins, long[] bits, int count, int[] list) {
    int listed = 0;
    for (int i = 0; i < count; i++) {
      if (!passesSqueeze(margins[i], bits[i])) {
        list[listed++] = i;
      }
    }
    return listed;
  }

  private static void propose(
      double d, double spread, double[] normals, double[] margins, double[] result, int count) {
    for (int i = 0; i < count; i++) {
      result[i] = candidate(d, spread * normals[i]);
    }
    for (int i = 0; i < count; i++) {
      margins[i] = margin(d, spread * normals[i]);
    }
  }

  private static void propose(
      double[] offsets, double[] steps, double[] margins, double[] result, int count) {
    for (int i = 0; i < count; i++) {
      steps[i] *= spread(offsets[i]);
    }
    for (int i = 0; i < count; i++) {
      result[i] = candidate(offsets[i], steps[i]);
    }
    for (int i = 0; i < count; i++) {
      margins[i] = margin(offsets[i], steps[i]);
    }
  }

  private static void shrink(double[] logarithms, StreamBlock streams, double[] result) {
    int count = streams.size();
    ReproducibleMath.exp(logarithms, streams.scratch(0), count);
    for (int i = 0; i < count; i++) {
      result[i] *= logarithms[i];
    }
  }

  private static double sampleBoosted(double shape, RandomStream stream) {
    double d = offsetShape(shape);
    double spread = spread(d);
    double t = spread * stream.nextNormal();
    long bits = stream.nextBits();
    return passesSqueeze(margin(d, t), bits)
        ? candidate(d, t)
        : testOrRetry(d, spread, t, bits, stream);
  }

  private static double testOrRetry(
      double d, double spread, double firstStep, long seed, RandomStream stream) {
    double t = firstStep;
    long bits = seed;
    for (int index = 1; !passesTest(d, t, bits); index += 2) {
      t = spread * stream.retryNormal(seed, index);
      bits = RandomStream.spareBits(seed, index + 1);
      if (passesSqueeze(margin(d, t), bits)) {
        break;
      }
    }
    return candidate(d, t);
  }

  private static double offsetShape(double shape) {
    return ifLess(shape, 1, shape + 1, shape) - 1.0 / 3;
  }

  private static double spread(double d) {
    return 1 / Math.sqrt(9 * d);
  }

  private static double candidate(double d, double t) {
    double root = 1 + t;
    return d * (root * root * root);
  }

  /** One more than the bound on the chance of rejection. It is infinite if t ≤ −1. */
  private static double margin(double d, double t) {
    double square = t * t;
    double room = 2 + (t - Math.abs(t));
    return 1 + 3 * d * (square * square) / (room + Math.abs(room));
  }

  /** Compares the margin with a uniform number between 1 and 2, by their bits, which is quicker. */
  private static boolean passesSqueeze(double margin, long bits) {
    return ((bits >>> 12) | ONE) >= Double.doubleToRawLongBits(margin);
  }

  private static boolean passesTest(double d, double t, long bits) {
    double uniform = Double.longBitsToDouble((bits >>> 12) | ONE) - 1;
    double square = t * t;
    double least = 0.75 * d * (square * square);
    if (t <= -1 || uniform * (1 + 0.8 * t + least) < least) {
      return false;
    }
    double logChance = 3 * d * (ReproducibleMath.log1p(t) - t * (1 - t * (0.5 - t / 3)));
    return 1 - uniform <= ReproducibleMath.exp(logChance);
  }
}
