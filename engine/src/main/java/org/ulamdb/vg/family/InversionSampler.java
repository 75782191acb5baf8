package org.ulamdb.vg.family;

import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.random.StreamBlock;
import org.ulamdb.vg.NumericArguments;
import org.ulamdb.vg.distribution.Distribution;
import org.ulamdb.vg.distribution.DistributionTables;

/**
 * Draws from any family by inverting its cdf at one normal number, for a source that {@link
 * org.ulamdb.random.RandomNumberSource#inverts}. Where the shape differs by world, each value takes
 * a search for a root. One thread uses it.
 */
final class InversionSampler {
  private final FamilyCall call;
  private final NumericArguments arguments;
  private final BlockFunction tabulated;

  InversionSampler(FamilyCall call) {
    this.call = call;
    arguments = new NumericArguments(call.binding());
    tabulated =
        new BlockFunction(
            call, DistributionFunctions.Kind.INVERSE_CDF, DistributionTables::byNormalScore);
  }

  /** Fills a vector that has been reset, from arguments of which none is NULL. */
  void sample(StreamBlock streams, ColumnVector[] scalars, ColumnVector result) {
    int count = streams.size();
    boolean counts = result.type().isInteger();
    double[] values = counts ? streams.scratch(0) : result.doubles();
    streams.nextNormals(values);
    if (!tabulated.apply(scalars, values, count, result)) {
      for (int i = 0; i < count; i++) {
        arguments.load(scalars, i);
        values[i] = call.distribution(arguments).atNormalScore(values[i]);
      }
    }
    for (int i = 0; counts && i < count; i++) {
      result.longs()[i] = Distribution.toCount(values[i]);
    }
  }
}
