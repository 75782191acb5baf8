package org.ulamdb.vg.family;

import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.random.StreamBlock;
import org.ulamdb.vg.distribution.Distribution;

/**
 * A family's sampler for a block of worlds whose parameters differ. It gives the same bits as a
 * distribution made for each world, but sooner.
 *
 * <p>It may leave a world undecided, as NaN, an infinity or {@link #UNDECIDED}. That world is then
 * drawn from a distribution of its own, so a sampler need not know of rare cases or of errors.
 */
@FunctionalInterface
public interface VaryingParameterSampler {
  /** Stands for a count that is left undecided. */
  long UNDECIDED = Long.MIN_VALUE;

  /**
   * Fills a vector that has been reset.
   *
   * @param parameters a column for each, in its own range; they may be overwritten
   */
  void sample(double[][] parameters, StreamBlock streams, ColumnVector result);

  /** Rewrites columns of parameters in place. */
  @FunctionalInterface
  interface Conversion {
    void apply(double[][] parameters, StreamBlock streams);
  }

  /** The sampler of other parameters, which convert to this one's. */
  default VaryingParameterSampler after(Conversion conversion) {
    return (parameters, streams, result) -> {
      conversion.apply(parameters, streams);
      sample(parameters, streams, result);
    };
  }

  /** The sampler of a location and a scale. */
  static VaryingParameterSampler locationScale(Distribution standard) {
    return (parameters, streams, result) -> {
      standard.sample(streams, result.doubles());
      StreamBlock.transform(result.doubles(), streams.size(), parameters[0], parameters[1]);
    };
  }

  /**
   * Draws the worlds in which a parameter is below a bound by one sampler, and the others by
   * another. The two may read their streams differently.
   */
  static VaryingParameterSampler split(
      int parameter, double bound, VaryingParameterSampler below, VaryingParameterSampler others) {
    return new SplitSampler(parameter, bound, below, others);
  }

  /** Converts whole numbers. One that is NaN or beyond a long is left undecided. */
  static void toCounts(double[] values, long[] result, int count) {
    for (int i = 0; i < count; i++) {
      result[i] = Math.abs(values[i]) < 0x1p63 ? (long) values[i] : UNDECIDED;
    }
  }
}
