package org.ulamdb.vg.family;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.random.ReproducibleMath;
import org.ulamdb.vg.NumericArguments;
import org.ulamdb.vg.ParameterErrors;
import org.ulamdb.vg.ParameterRange;
import org.ulamdb.vg.distribution.Columns;
import org.ulamdb.vg.distribution.Distribution;
import org.ulamdb.vg.distribution.DistributionTables;
import org.ulamdb.vg.family.DistributionFunctions.Kind;

/** Computes the cdf, the density or the quantile function of one family for many positions. */
final class FamilyEvaluator implements DistributionFunctions.Evaluator {
  private final FamilyCall call;
  private final Kind kind;
  private final @Nullable BlockFunction block;
  private final @Nullable LikelihoodKernel likelihood;
  private final NumericArguments arguments;
  private final ColumnVector numbers = new ColumnVector(DataType.DOUBLE);

  FamilyEvaluator(FamilyCall call, Kind kind, boolean mayTabulate) {
    block = mayTabulate ? new BlockFunction(call, kind, DistributionTables::quantiles) : null;
    likelihood =
        mayTabulate && !call.truncated() && (kind == Kind.LOGPDF || kind == Kind.PDF)
            ? new LikelihoodKernel(call)
            : null;
    this.call = call;
    this.kind = kind;
    arguments = new NumericArguments(call.binding());
  }

  @Override
  public void apply(ColumnVector[] vectors, int count, ColumnVector result) {
    try {
      if (!applyLikelihood(vectors, count, result)
          && (block == null || !applyBlock(block, vectors, count, result))) {
        applyEach(vectors, count, result);
      }
    } catch (ArithmeticException overflow) {
      throw ParameterErrors.of(arguments.function(), overflow);
    }
  }

  /** Tells whether this is the density of one value under many parameters, and has a formula. */
  private boolean applyLikelihood(ColumnVector[] vectors, int count, ColumnVector result) {
    LikelihoodKernel.Formula formula = call.form().likelihood();
    ColumnVector x = vectors[vectors.length - 1];
    if (likelihood == null
        || formula == null
        || count == 0
        || !x.isConstant()
        || x.isNull(0)
        || arguments.areConstant(vectors)
        || arguments.mayHaveNulls(vectors)) {
      return false;
    }
    double[] values = result.reset(count).doubles();
    likelihood.apply(formula, vectors, x.getDouble(0), values, count);
    check(x.getDouble(0));
    for (int i = 0; (i = Columns.nextNotFinite(values, i, count)) < count; i++) {
      arguments.load(vectors, i);
      values[i] = call.distribution(arguments).logDensity(x.getDouble(0));
    }
    if (kind == Kind.PDF) {
      ReproducibleMath.exp(values, numbers.reset(count).doubles(), count);
    }
    return true;
  }

  /** Tells whether the positions could be computed together. */
  private boolean applyBlock(
      BlockFunction function, ColumnVector[] vectors, int count, ColumnVector result) {
    ColumnVector x = vectors[vectors.length - 1];
    if (count == 0 || ColumnVector.allConstant(vectors)) {
      return false;
    }
    result.reset(count);
    arguments.copyNulls(vectors, count, result);
    double[] values = numbers.reset(count).doubles();
    if (x.hasNulls() || result.hasNulls()) {
      for (int i = 0; i < count; i++) {
        if (x.isNull(i)) {
          result.setNull(i);
        }
        values[i] = result.isNull(i) ? 0.5 : x.getDouble(i);
      }
    } else if (x.isConstant()) {
      Arrays.fill(values, 0, count, x.getDouble(0));
    } else {
      System.arraycopy(x.doubles(), 0, values, 0, count);
    }
    ParameterRange usual =
        kind == Kind.INVERSE_CDF ? ParameterRange.PROBABILITY : ParameterRange.ANY;
    if (usual.firstOutside(values, count) < count
        || !function.apply(vectors, values, count, result)) {
      return false;
    }
    if (result.type().isInteger()) {
      for (int i = 0; i < count; i++) {
        result.longs()[i] = count(values[i], x.getDouble(i));
      }
    } else {
      System.arraycopy(values, 0, result.doubles(), 0, count);
    }
    return true;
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
