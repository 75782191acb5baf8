package org.ulamdb.vg.family;

import static org.ulamdb.random.ReproducibleMath.exp;
import static org.ulamdb.random.ReproducibleMath.log;

import java.util.Arrays;
import java.util.List;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.random.StreamBlock;
import org.ulamdb.vg.NumericArguments;
import org.ulamdb.vg.ParameterErrors;
import org.ulamdb.vg.ParameterRange;
import org.ulamdb.vg.distribution.Columns;
import org.ulamdb.vg.distribution.Distribution;
import org.ulamdb.vg.distribution.DistributionTable;
import org.ulamdb.vg.distribution.DistributionTables;
import org.ulamdb.vg.distribution.LocationScaleDistribution;
import org.ulamdb.vg.family.DistributionFunctions.Kind;

/**
 * Computes the cdf, the density or the quantile function of one family for many positions.
 *
 * <p>Over a vector of arguments, the cdf and the quantile function come from a {@link
 * DistributionTable}, as long as the parameters differ in no more than location and scale.
 */
final class FamilyEvaluator implements DistributionFunctions.Evaluator {
  private final FamilyCall call;
  private final Kind kind;
  private final boolean tabulates;
  private final NumericArguments arguments;
  private double[] values = {};
  private double[] locations = {};
  private double[] scales = {};

  FamilyEvaluator(FamilyCall call, Kind kind, boolean mayTabulate) {
    tabulates = mayTabulate && (kind == Kind.CDF || kind == Kind.INVERSE_CDF);
    this.call = call;
    this.kind = kind;
    arguments = new NumericArguments(call.binding());
  }

  @Override
  public void apply(ColumnVector[] vectors, int count, ColumnVector result) {
    try {
      if (!tabulates || !applyTable(vectors, count, result)) {
        applyEach(vectors, count, result);
      }
    } catch (ArithmeticException overflow) {
      throw ParameterErrors.of(arguments.function(), overflow);
    }
  }

  /** Tells whether one table serves all positions. */
  private boolean applyTable(ColumnVector[] vectors, int count, ColumnVector result) {
    ColumnVector x = vectors[vectors.length - 1];
    int first = 0;
    while (first < count && (x.isNull(first) || !arguments.load(vectors, first))) {
      first++;
    }
    if (first == count || ColumnVector.allConstant(vectors)) {
      return false;
    }
    Distribution whole = call.distribution(arguments);
    boolean fixed = arguments.areConstant(vectors);
    Distribution standard = linear(whole).standard();
    Object key = standard.tableKey();
    if (values.length < count) {
      values = new double[count];
      locations = new double[count];
      scales = new double[count];
    }
    result.reset(count);
    if (key == null || !(linear(whole) instanceof LocationScaleDistribution placed)) {
      if (!fixed || whole instanceof Uniform || whole instanceof DiscreteUniform) {
        return false;
      }
      read(x, count, result);
      table(List.of(arguments.function(), call.binding().parameters(), arguments.loaded()), whole)
          .apply(values, count);
    } else {
      if (fixed) {
        Arrays.fill(locations, 0, count, placed.location());
        Arrays.fill(scales, 0, count, placed.scale());
      } else if (!place(vectors, key, count, result)) {
        return false;
      }
      read(x, count, result);
      applyPlaced(standard, key, whole instanceof LogNormal, count);
    }
    write(x, count, result);
    return true;
  }

  /** A lognormal distribution has a location and a scale in its logarithm. */
  private static Distribution linear(Distribution distribution) {
    return distribution instanceof LogNormal lognormal ? lognormal.logarithm() : distribution;
  }

  /** Finds each position's location and scale, unless one has another standard distribution. */
  private boolean place(ColumnVector[] vectors, Object key, int count, ColumnVector result) {
    for (int i = 0; i < count; i++) {
      if (vectors[vectors.length - 1].isNull(i) || !arguments.load(vectors, i)) {
        result.setNull(i);
        locations[i] = 0;
        scales[i] = 1;
      } else if (linear(call.distribution(arguments)) instanceof LocationScaleDistribution placed
          && key.equals(placed.standard().tableKey())) {
        locations[i] = placed.location();
        scales[i] = placed.scale();
      } else {
        return false;
      }
    }
    return true;
  }

  private void applyPlaced(Distribution standard, Object key, boolean logarithmic, int count) {
    if (kind == Kind.INVERSE_CDF) {
      table(key, standard).apply(values, count);
      StreamBlock.transform(values, count, locations, scales);
      if (logarithmic) {
        exp(values, locations, count);
      }
      return;
    }
    if (logarithmic) {
      for (int i = 0; i < count; i++) {
        values[i] = log(Math.max(0, values[i]));
      }
    }
    Columns.subtract(values, locations, count);
    Columns.divide(values, scales, count);
    if (standard instanceof Normal) {
      Normal.cdf(values, locations, scales, count);
    } else {
      table(key, standard).apply(values, count);
    }
  }

  private DistributionTable table(Object key, Distribution distribution) {
    return kind == Kind.CDF
        ? DistributionTables.cdf(key, distribution)
        : DistributionTables.quantiles(key, distribution);
  }

  /** Takes and checks the last argument, with ½ where the result is NULL. */
  private void read(ColumnVector x, int count, ColumnVector result) {
    if (x.isConstant() || x.hasNulls() || result.hasNulls()) {
      for (int i = 0; i < count; i++) {
        if (x.isNull(i)) {
          result.setNull(i);
        }
        values[i] = result.isNull(i) ? 0.5 : x.getDouble(i);
      }
    } else {
      System.arraycopy(x.doubles(), 0, values, 0, count);
    }
    ParameterRange usual = kind == Kind.CDF ? ParameterRange.ANY : ParameterRange.PROBABILITY;
    for (int i = usual.firstOutside(values, count); i < count; i++) {
      check(values[i]);
    }
  }

  private void write(ColumnVector x, int count, ColumnVector result) {
    if (result.type().isInteger()) {
      long[] counts = result.longs();
      for (int i = 0; i < count; i++) {
        counts[i] = count(values[i], x.getDouble(i));
      }
    } else {
      System.arraycopy(values, 0, result.doubles(), 0, count);
    }
  }

  private void applyEach(ColumnVector[] vectors, int count, ColumnVector result) {
    ColumnVector x = vectors[vectors.length - 1];
    boolean oneDistribution = arguments.areConstant(vectors);
    boolean constant = oneDistribution && x.isConstant() && count > 0;
    int size = constant ? 1 : count;
    result.reset(size);
    Distribution distribution = null;
    for (int i = 0; i < size; i++) {
      if (x.isNull(i)) {
        result.setNull(i);
        continue;
      }
      if (distribution == null || !oneDistribution) {
        if (!arguments.load(vectors, i)) {
          result.setNull(i);
          continue;
        }
        distribution = call.distribution(arguments);
      }
      double value = evaluate(distribution, x.getDouble(i));
      if (result.type().isInteger()) {
        result.longs()[i] = count(value, x.getDouble(i));
      } else {
        result.doubles()[i] = value;
      }
    }
    if (constant) {
      result.markConstant();
    }
  }

  private double evaluate(Distribution distribution, double x) {
    check(x);
    return switch (kind) {
      case CDF -> distribution.cdf(x);
      case PDF -> distribution.density(x);
      case LOGPDF -> distribution.logDensity(x);
      case INVERSE_CDF -> distribution.quantile(x);
    };
  }

  private void check(double x) {
    if (kind == Kind.INVERSE_CDF) {
      ParameterRange.PROBABILITY.check("inverse_cdf", "the probability", x);
    } else if (Double.isNaN(x)) {
      throw ParameterErrors.parameter(kind.sqlName(), "x", "a number", x);
    }
  }

  private long count(double value, double probability) {
    if (probability == 1 && Double.isInfinite(value)) {
      String requirement = "less than 1, as " + arguments.function() + " has no maximum";
      throw ParameterErrors.parameter("inverse_cdf", "the probability", requirement, probability);
    }
    return Distribution.toCount(value);
  }
}
