package org.ulamdb.vg.family;

import static org.ulamdb.random.ReproducibleMath.exp;
import static org.ulamdb.random.ReproducibleMath.log;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.random.StreamBlock;
import org.ulamdb.vg.NumericArguments;
import org.ulamdb.vg.NumericParameter.Role;
import org.ulamdb.vg.ParameterRange;
import org.ulamdb.vg.distribution.Columns;
import org.ulamdb.vg.distribution.Distribution;
import org.ulamdb.vg.distribution.DistributionTable;
import org.ulamdb.vg.distribution.DistributionTables;
import org.ulamdb.vg.distribution.LocationScaleDistribution;
import org.ulamdb.vg.distribution.NormalTail;
import org.ulamdb.vg.family.DistributionFunctions.Kind;

/**
 * A family's cdf, density or quantile function over a whole block, for parameters that differ in no
 * more than a location and a scale. The cdf and the quantiles come from a {@link
 * DistributionTable}. One thread uses it.
 */
final class BlockFunction {
  private final FamilyCall call;
  private final Kind kind;
  private final BiFunction<Object, Distribution, DistributionTable> quantiles;
  private final NumericArguments arguments;
  private final int location;
  private final int scale;
  private double[] locations = {};
  private double[] scales = {};

  /** Takes what gives the tables of quantiles, and so decides what their argument is. */
  BlockFunction(
      FamilyCall call, Kind kind, BiFunction<Object, Distribution, DistributionTable> quantiles) {
    this.quantiles = quantiles;
    this.call = call;
    this.kind = kind;
    arguments = new NumericArguments(call.binding());
    location = call.truncated() ? -1 : call.parameter(Role.LOCATION, Role.CENTRE, Role.SHIFT);
    scale = call.truncated() ? -1 : call.parameter(Role.SCALE);
  }

  /**
   * Replaces valid arguments by the function's values, or tells that it cannot.
   *
   * @param absent is NULL at the positions whose values do not matter
   */
  boolean apply(ColumnVector[] vectors, double[] values, int count, ColumnVector absent) {
    boolean fixed = arguments.areConstant(vectors);
    int first = 0;
    while (first < count && absent.isNull(first)) {
      first++;
    }
    // Parameters are not to be checked where x is NULL.
    if (first == count
        || (!fixed && (vectors[vectors.length - 1].hasNulls() || !differOnlyInPlace(vectors)))) {
      return false;
    }
    arguments.load(vectors, first);
    if (!fixed) {
      arguments.replace(location, 0);
      arguments.replace(scale, 1);
    }
    Distribution whole = call.distribution(arguments);
    boolean logarithmic = whole instanceof LogNormal;
    Distribution linear = logarithmic ? ((LogNormal) whole).logarithm() : whole;
    Object key = linear.standard().tableKey();
    if (key == null || !(linear instanceof LocationScaleDistribution placed)) {
      return fixed && applyWhole(whole, values, count);
    }
    if (!place(placed, fixed, vectors, count)) {
      return false;
    }
    if (kind == Kind.INVERSE_CDF) {
      quantiles.apply(key, placed.standard()).apply(values, count);
      StreamBlock.transform(values, count, locations, scales);
      if (logarithmic) {
        exp(values, locations, count);
      }
      return true;
    }
    if (logarithmic && ParameterRange.POSITIVE.firstOutside(values, count) < count) {
      return false;
    }
    applyStandardized(placed.standard(), key, logarithmic, values, count);
    return true;
  }

  private boolean differOnlyInPlace(ColumnVector[] vectors) {
    int[] sources = call.binding().sources();
    for (int i = 0; i < sources.length; i++) {
      if (sources[i] >= 0 && i != location && i != scale && !vectors[sources[i]].isConstant()) {
        return false;
      }
    }
    return true;
  }

  /** The formulas of a uniform distribution are quicker than a table, and exact. */
  private boolean applyWhole(Distribution whole, double[] values, int count) {
    if (kind == Kind.PDF
        || kind == Kind.LOGPDF
        || whole instanceof Uniform
        || whole instanceof DiscreteUniform) {
      return false;
    }
    Object key = List.of(arguments.function(), call.binding().parameters(), arguments.loaded());
    (kind == Kind.CDF ? DistributionTables.cdf(key, whole) : quantiles.apply(key, whole))
        .apply(values, count);
    return true;
  }

  /** Finds each position's location and scale, and tells whether all scales are positive. */
  private boolean place(
      LocationScaleDistribution placed, boolean fixed, ColumnVector[] vectors, int count) {
    if (scales.length < count) {
      locations = new double[count];
      scales = new double[count];
    }
    Arrays.fill(locations, 0, count, placed.location());
    Arrays.fill(scales, 0, count, placed.scale());
    if (!fixed && scale >= 0) {
      double[] factors = arguments.column(scale, vectors, count);
      Columns.multiply(locations, factors, count);
      Columns.multiply(scales, factors, count);
    }
    if (!fixed && location >= 0) {
      Columns.add(locations, arguments.column(location, vectors, count), count);
    }
    return fixed || ParameterRange.POSITIVE.firstOutside(scales, count) == count;
  }

  private void applyStandardized(
      Distribution standard, Object key, boolean logarithmic, double[] values, int count) {
    double[] logarithms = {};
    if (logarithmic) {
      logarithms = new double[count];
      log(values, logarithms, count);
      System.arraycopy(values, 0, logarithms, 0, count);
    }
    Columns.subtract(values, locations, count);
    Columns.divide(values, scales, count);
    if (kind == Kind.CDF && standard instanceof Normal) {
      NormalTail.cdf(values, locations, scales, count);
    } else if (kind == Kind.CDF) {
      DistributionTables.cdf(key, standard).apply(values, count);
    } else {
      standard.logDensity(values, count);
      log(scales, locations, count);
      Columns.subtract(values, scales, count);
      Columns.subtract(values, logarithms, logarithms.length);
      if (kind == Kind.PDF) {
        exp(values, locations, count);
      }
    }
  }
}
