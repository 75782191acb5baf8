package org.ulamdb.vg.family;

import java.util.List;
import java.util.Locale;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.spi.UlamException;
import org.ulamdb.vg.NumericArguments;
import org.ulamdb.vg.ParameterErrors;
import org.ulamdb.vg.ParameterRange;
import org.ulamdb.vg.VgCall;
import org.ulamdb.vg.VgFunction;
import org.ulamdb.vg.distribution.Distribution;

/** SQL's {@code cdf}, {@code pdf} and {@code inverse_cdf} of a family. They draw nothing. */
public final class DistributionFunctions {
  private DistributionFunctions() {}

  /** The three functions. */
  public enum Kind {
    /** The probability of x or less. */
    CDF,
    /** The density at x or, for counts, its probability. */
    PDF,
    /** The least value whose cdf reaches x. */
    INVERSE_CDF;

    /** The name in SQL. */
    public String sqlName() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** Computes a function for many positions. One thread uses it. */
  public interface Evaluator {
    /**
     * Resets and fills the result. It is NULL where an argument is, and a constant if all are.
     *
     * @param parametersThenX the family's arguments in the order written, then x; all DOUBLE
     */
    void apply(ColumnVector[] parametersThenX, int count, ColumnVector result);
  }

  /** Marks the properties of {@code inverse_cdf}. */
  public interface Quantile {
    /** The call that draws from its family, with the same arguments but the last. */
    VgCall draw();
  }

  /** A function of a family whose form is known. */
  public static final class Bound {
    private final FamilyCall call;
    private final Kind kind;
    private final DataType type;

    private Bound(FamilyCall call, Kind kind, DataType type) {
      this.call = call;
      this.kind = kind;
      this.type = type;
    }

    /** The result's type: the family's own for {@code inverse_cdf}, otherwise DOUBLE. */
    public DataType type() {
      return type;
    }

    /** Makes an evaluator for one thread. */
    public Evaluator evaluator() {
      NumericArguments arguments = new NumericArguments(call.binding());
      return (vectors, count, result) -> {
        try {
          apply(arguments, vectors, count, result);
        } catch (ArithmeticException overflow) {
          throw ParameterErrors.of(arguments.function(), overflow);
        }
      };
    }

    private void apply(
        NumericArguments arguments, ColumnVector[] vectors, int count, ColumnVector result) {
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
        if (type.isInteger()) {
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
      if (kind == Kind.INVERSE_CDF) {
        return distribution.quantile(
            ParameterRange.PROBABILITY.check("inverse_cdf", "the probability", x));
      }
      if (Double.isNaN(x)) {
        throw ParameterErrors.parameter(kind.sqlName(), "x", "a number", x);
      }
      return kind == Kind.CDF ? distribution.cdf(x) : distribution.density(x);
    }

    private long count(double value, double probability) {
      if (probability == 1 && Double.isInfinite(value)) {
        String requirement = "less than 1, as " + call.binding().function() + " has no maximum";
        throw ParameterErrors.parameter("inverse_cdf", "the probability", requirement, probability);
      }
      return Distribution.toCount(value);
    }
  }

  /**
   * Resolves a call such as {@code cdf(Normal(0, 1), x)}.
   *
   * @param parameters the family's arguments, without x
   * @throws UlamException if the function is no family, or the arguments do not fit it
   */
  public static Bound bind(VgFunction family, List<VgFunction.Scalar> parameters, Kind kind) {
    if (!(family instanceof DistributionFamily known)) {
      throw UlamException.invalidStatement(
          "The first argument of %s must be a family of distributions, such as Normal(0, 1), but is %s."
              .formatted(kind.sqlName(), family.name()));
    }
    DataType type = kind == Kind.INVERSE_CDF ? known.type() : DataType.DOUBLE;
    return new Bound(known.resolve(parameters), kind, type);
  }
}
