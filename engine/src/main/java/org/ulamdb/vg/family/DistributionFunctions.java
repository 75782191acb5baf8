package org.ulamdb.vg.family;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.spi.UlamException;
import org.ulamdb.vg.VgCall;
import org.ulamdb.vg.VgFunction;

/**
 * SQL's {@code cdf}, {@code pdf}, {@code logpdf} and {@code inverse_cdf} of a family. They draw
 * nothing.
 */
public final class DistributionFunctions {
  private DistributionFunctions() {}

  /** The functions. */
  public enum Kind {
    /** The probability of x or less. */
    CDF,
    /** The density at x or, for counts, its probability. */
    PDF,
    /** The logarithm of that, which is still there where the density underflows. */
    LOGPDF,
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
     * @param parametersThenX the family's arguments in the order written, then x
     */
    void apply(ColumnVector[] parametersThenX, int count, ColumnVector result);
  }

  /** Marks the properties of {@code inverse_cdf}. */
  public interface Quantile {
    /** The call that draws from its family, with the same arguments but the last. */
    VgCall draw();
  }

  /**
   * A function of a family whose arguments are known.
   *
   * @param parameters the types to which the caller casts the family's arguments
   * @param type the result's: the family's own for {@code inverse_cdf}, otherwise DOUBLE
   * @param evaluators makes one, given whether it may tabulate
   */
  public record Bound(
      List<DataType> parameters, DataType type, Function<Boolean, Evaluator> evaluators) {
    /** Makes an evaluator for one thread. Tables may change the last few digits of its results. */
    public Evaluator evaluator() {
      return evaluators.apply(true);
    }

    /** Makes a slower one, whose result at a position never depends on the others. */
    public Evaluator directEvaluator() {
      return evaluators.apply(false);
    }
  }

  /**
   * Resolves a call such as {@code cdf(Normal(0, 1), x)}.
   *
   * @param parameters the family's arguments, without x
   * @throws UlamException if the function is no family, or the arguments do not fit it
   */
  public static Bound bind(VgFunction family, List<VgFunction.Scalar> parameters, Kind kind) {
    if (family instanceof FamilyByName byName) {
      return new Bound(
          byName.types(parameters),
          DataType.DOUBLE,
          tabulates -> dispatching(parameters, kind, tabulates));
    }
    if (!(family instanceof DistributionFamily known)) {
      throw UlamException.invalidStatement(
          "The first argument of %s must be a family of distributions, such as Normal(0, 1), but is %s."
              .formatted(kind.sqlName(), family.name()));
    }
    FamilyCall call = known.resolve(parameters);
    DataType type = kind == Kind.INVERSE_CDF ? known.type() : DataType.DOUBLE;
    return new Bound(
        call.binding().types(), type, tabulates -> new FamilyEvaluator(call, kind, tabulates));
  }

  private static Evaluator dispatching(
      List<VgFunction.Scalar> parameters, Kind kind, boolean tabulates) {
    record Buffered(Evaluator evaluator, ColumnVector values) {}
    FamilyDispatcher<Buffered> families =
        new FamilyDispatcher<>(
            parameters,
            (family, own) -> {
              Bound bound = bind(family, own, kind);
              return new Buffered(
                  bound.evaluators().apply(tabulates), new ColumnVector(bound.type()));
            });
    return (vectors, count, result) ->
        families.dispatch(
            vectors,
            count,
            (function, arguments, positions, size) -> {
              function.evaluator().apply(arguments, size, function.values());
              return function.values();
            },
            result);
  }
}
