package org.ulamdb.vg.family;

import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.random.StreamBlock;

/** Divides a block between two samplers, by whether a parameter is below a bound. */
record SplitSampler(
    int parameter, double bound, VaryingParameterSampler below, VaryingParameterSampler others)
    implements VaryingParameterSampler {
  @Override
  public void sample(double[][] parameters, StreamBlock streams, ColumnVector result) {
    int count = streams.size();
    double[] values = parameters[parameter];
    boolean firstIsBelow = values[0] < bound;
    int alike = 1;
    while (alike < count && (values[alike] < bound) == firstIsBelow) {
      alike++;
    }
    if (alike == count) {
      (firstIsBelow ? below : others).sample(parameters, streams, result);
      return;
    }
    int[] lower = new int[count];
    int[] upper = new int[count];
    int lowerCount = 0;
    for (int i = 0; i < count; i++) {
      lower[lowerCount] = i;
      upper[i - lowerCount] = i;
      // The sign bit, as a branch here could not be predicted.
      lowerCount += (int) (Double.doubleToRawLongBits(values[i] - bound) >>> (Long.SIZE - 1));
    }
    samplePart(below, lower, lowerCount, parameters, streams, result);
    samplePart(others, upper, count - lowerCount, parameters, streams, result);
  }

  private static void samplePart(
      VaryingParameterSampler sampler,
      int[] positions,
      int count,
      double[][] parameters,
      StreamBlock streams,
      ColumnVector result) {
    double[][] selected = new double[parameters.length][count];
    for (int column = 0; column < selected.length; column++) {
      double[] from = parameters[column];
      double[] to = selected[column];
      for (int i = 0; i < count; i++) {
        to[i] = from[positions[i]];
      }
    }
    ColumnVector values = new ColumnVector(result.type()).reset(count);
    sampler.sample(selected, streams.part(positions, count), values);
    result.scatter(values, positions, count);
  }
}
