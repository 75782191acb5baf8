package org.ulamdb.random;

/**
 * Gamma numbers of scale 1, by Marsaglia and Tsang (2000): d(1 + t)³ for a small normal t, accepted
 * with probability exp(3d(log(1 + t) − t + t²/2 − t³/3)). A shape below 1 is drawn as the shape
 * plus 1, times a power of a uniform.
 *
 * <p>Our squeeze is tighter than theirs. The Taylor remainder shows that the chance of rejection is
 * at most 3dt⁴ / (4 min(1, 1 + t)), so a logarithm is needed hardly more often than a second try.
 */
public final class GammaSampler {
  private GammaSampler() {}

  public static double sample(double shape, RandomStream stream) {
    double value = sampleBoosted(shape, stream);
    return shape < 1 ? value * Elementary.exp(stream.nextExponential() * (-1 / shape)) : value;
  }

  /** The logarithm of a draw, which for a small shape is still there when the draw underflows. */
  public static double sampleLogarithm(double shape, RandomStream stream) {
    double logarithm = Elementary.log(sampleBoosted(shape, stream));
    return shape < 1 ? logarithm - stream.nextExponential() / shape : logarithm;
  }

  /** Draws for a block of worlds. Uses scratch arrays 0 and 1. */
  public static void sample(double shape, StreamBlock streams, double[] result) {
    int count = streams.size();
    double d = offsetShape(shape);
    double spread = spread(d);
    double[] steps = streams.scratch(1);
    double[] margins = streams.scratch(0);
    streams.nextNormals(steps);
    propose(d, spread, steps, margins, result, count);
    long[] bits = streams.nextBits();
    for (int i = 0; (i = nextInDoubt(margins, bits, i, count)) < count; i++) {
      result[i] = testOrRetry(d, spread, steps[i], bits[i], streams.retries(i));
    }
    if (shape < 1) {
      shrink(shape, streams, result);
    }
  }

  private static int nextInDoubt(double[] margins, long[] bits, int from, int count) {
    int i = from;
    while (i < count && passesSqueeze(margins[i], bits[i])) {
      i++;
    }
    return i;
  }

  private static void propose(
      double d, double spread, double[] steps, double[] margins, double[] result, int count) {
    for (int i = 0; i < count; i++) {
      double t = spread * steps[i];
      steps[i] = t;
      result[i] = candidate(d, t);
    }
    for (int i = 0; i < count; i++) {
      margins[i] = margin(d, steps[i]);
    }
  }

  private static void shrink(double shape, StreamBlock streams, double[] result) {
    int count = streams.size();
    double[] factors = streams.scratch(1);
    double power = -1 / shape;
    streams.nextExponentials(factors);
    for (int i = 0; i < count; i++) {
      factors[i] *= power;
    }
    Elementary.exp(factors, streams.scratch(0), count);
    for (int i = 0; i < count; i++) {
      result[i] *= factors[i];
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
    return (shape < 1 ? shape + 1 : shape) - 1.0 / 3;
  }

  private static double spread(double d) {
    return 1 / Math.sqrt(9 * d);
  }

  private static double candidate(double d, double t) {
    double root = 1 + t;
    return d * (root * root * root);
  }

  /** The reciprocal of the bound on the chance of rejection; not positive if t ≤ −1. */
  private static double margin(double d, double t) {
    double square = t * t;
    return (2 + (t - Math.abs(t))) / (1.5 * d * (square * square));
  }

  private static boolean passesSqueeze(double margin, long bits) {
    // The top bits as the fraction of a number between 1 and 2, which is faster than a conversion.
    return margin * (Double.longBitsToDouble((bits >>> 12) | 0x3ff0000000000000L) - 1) > 1;
  }

  private static boolean passesTest(double d, double t, long bits) {
    if (t <= -1) {
      return false;
    }
    double logChance = 3 * d * (Elementary.log1p(t) - t * (1 - t * (0.5 - t / 3)));
    return 1 - RandomStream.uniform(bits) < Elementary.exp(logChance);
  }
}
