package org.ulamdb.estimate.sensitivity;

import org.ulamdb.estimate.JointSample;

/**
 * Sobol' indices by pick and freeze. A is a measure in the original worlds, B when all inputs are
 * redrawn, and Aᵢ when only input i is. The first-order variance is E[B (Aᵢ − A)] (Saltelli and
 * others, 2010), and the total one E[(Aᵢ − A)²] / 2 (Jansen, 1999). Each is divided by the same
 * expression with B for Aᵢ. So an input without effect has exactly 0, a sole input exactly 1, and
 * the shares of a sum add up to exactly 1.
 */
final class SobolEstimator {
  private final JointSample worlds;
  private final double[] original;

  // In deviations of the measure: B less the mean, and B − A.
  private final double[] centred;
  private final double[] change;
  private final double unit;
  private final double variance;
  private final double squares;
  private final double[] terms;

  /** Takes A and B. The worlds have equal weights. */
  SobolEstimator(double[] original, double[] redrawn, JointSample worlds) {
    this.worlds = worlds;
    this.original = original;
    int size = original.length;
    double sum = 0;
    double largest = 0;
    for (int world = 0; world < size; world++) {
      sum += (original[world] - original[0]) + (redrawn[world] - original[0]);
      largest = Math.max(largest, Math.abs(redrawn[world] - original[world]));
    }
    double mean = original[0] + sum / (2.0 * size);
    unit = largest == 0 ? 1 : largest;
    centred = new double[size];
    change = new double[size];
    terms = new double[size];
    double products = 0;
    double changes = 0;
    for (int world = 0; world < size; world++) {
      centred[world] = (redrawn[world] - mean) * (1 / unit);
      change[world] = (redrawn[world] - original[world]) * (1 / unit);
      products += centred[world] * change[world];
      changes += change[world] * change[world];
    }
    variance = products;
    squares = changes;
  }

  /** Takes Aᵢ. The shares are unknown if some run lacks a finite value in some world. */
  InputEffect.Shares shares(double[] mixed) {
    if (!(variance > 0)) {
      return Double.isNaN(variance) ? InputEffect.Shares.UNKNOWN : InputEffect.Shares.OF_CONSTANT;
    }
    double products = 0;
    double changes = 0;
    for (int world = 0; world < terms.length; world++) {
      double own = (mixed[world] - original[world]) * (1 / unit);
      terms[world] = own;
      products += centred[world] * own;
      changes += own * own;
    }
    if (!Double.isFinite(changes)) {
      return InputEffect.Shares.UNKNOWN;
    }
    double first = products / variance;
    for (int world = 0; world < terms.length; world++) {
      terms[world] = centred[world] * (terms[world] - first * change[world]);
    }
    return new InputEffect.Shares(
        variance * unit * unit,
        first,
        worlds.errorOfMean(terms) * terms.length / variance,
        changes / squares);
  }
}
