package org.ulamdb.vg.mcdb;

import static org.ulamdb.vg.NumericParameter.required;

import java.util.List;
import org.ulamdb.bundle.CancellationPoint;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.random.RandomNumberSource;
import org.ulamdb.random.ReproducibleMath;
import org.ulamdb.vg.NumericArguments;
import org.ulamdb.vg.NumericVgFunction;
import org.ulamdb.vg.ParameterErrors;
import org.ulamdb.vg.ParameterRange;
import org.ulamdb.vg.ParameterTable;
import org.ulamdb.vg.SingleValueGenerator;
import org.ulamdb.vg.ValueSupport;
import org.ulamdb.vg.VgGenerator;

/**
 * The Asian option of the MCDB paper's query Q8: the payoff of a call on the average of a
 * Black-Scholes price at equally spaced times. It is not discounted.
 */
public final class AsianOption extends NumericVgFunction {
  private static final int INITIAL = 0;
  private static final int RATE = 1;
  private static final int VOLATILITY = 2;
  private static final int STRIKE = 3;
  private static final int STEPS = 4;
  private static final int YEARS = 5;

  public AsianOption() {
    super(
        "AsianOption",
        ValueSupport.NOT_NEGATIVE,
        List.of(VALUE),
        required("initial", ParameterRange.NOT_NEGATIVE),
        required("rate", ParameterRange.ANY),
        required("volatility", ParameterRange.NOT_NEGATIVE),
        required("strike", ParameterRange.ANY),
        required("steps", ParameterRange.STEPS),
        required("years", ParameterRange.NOT_NEGATIVE));
  }

  @Override
  protected VgGenerator generator(NumericArguments arguments, RandomNumberSource source) {
    return new Paths(arguments, source);
  }

  /** Moves the prices of all worlds together, as multiples of the initial price. */
  private static final class Paths extends SingleValueGenerator {
    private final NumericArguments arguments;
    private double[] drifts = {};
    private double[] spreads = {};
    private double[] growths = {};
    private double[] sums = {};

    Paths(NumericArguments arguments, RandomNumberSource source) {
      super(DataType.DOUBLE, source);
      this.arguments = arguments;
    }

    @Override
    protected void fill(
        long key, Worlds worlds, ColumnVector[] scalars, List<ParameterTable> tables) {
      int count = worlds.size();
      streams.open(key, worlds.numbers(), count);
      double[] steps = arguments.column(STEPS, scalars, count);
      double[] initials = arguments.column(INITIAL, scalars, count);
      double[] strikes = arguments.column(STRIKE, scalars, count);
      start(scalars, steps, count);
      double[] payoffs = value.reset(count).doubles();
      boolean alike = arguments.areConstant(scalars);
      int step = 0;
      for (int end = nextEnd(steps, count, 0); end > 0; end = nextEnd(steps, count, end)) {
        for (; step < end; step++) {
          CancellationPoint.poll();
          move(count, alike);
        }
        for (int i = 0; i < count; i++) {
          if (steps[i] == end) {
            payoffs[i] = payoff(initials[i] * (sums[i] / end), strikes[i]);
          }
        }
      }
      arguments.copyNulls(scalars, count, value);
    }

    private double payoff(double average, double strike) {
      if (!Double.isFinite(average)) {
        throw ParameterErrors.of(
            arguments.function(), "these parameters give a price too large for a DOUBLE");
      }
      return Math.max(average - strike, 0);
    }

    private void start(ColumnVector[] scalars, double[] steps, int count) {
      if (sums.length < count) {
        drifts = new double[count];
        spreads = new double[count];
        growths = new double[count];
        sums = new double[count];
      }
      double[] rates = arguments.column(RATE, scalars, count);
      double[] volatilities = arguments.column(VOLATILITY, scalars, count);
      double[] years = arguments.column(YEARS, scalars, count);
      for (int i = 0; i < count; i++) {
        double interval = years[i] / steps[i];
        spreads[i] = volatilities[i] * Math.sqrt(interval);
        drifts[i] = rates[i] * interval - spreads[i] * spreads[i] / 2;
        growths[i] = 1;
        sums[i] = 0;
      }
    }

    /** The next step at which some world's path ends, or 0 if there is none. */
    private static int nextEnd(double[] steps, int count, int after) {
      int end = 0;
      for (int i = 0; i < count; i++) {
        if (steps[i] > after && (end == 0 || steps[i] < end)) {
          end = (int) steps[i];
        }
      }
      return end;
    }

    private void move(int count, boolean alike) {
      double[] factors = streams.scratch(1);
      if (alike) {
        streams.nextLogNormals(drifts[0], spreads[0], factors);
      } else {
        streams.nextNormals(factors);
        for (int i = 0; i < count; i++) {
          factors[i] = drifts[i] + spreads[i] * factors[i];
        }
        ReproducibleMath.exp(factors, streams.scratch(0), count);
      }
      grow(factors, growths, sums, count);
    }

    private static void grow(double[] factors, double[] growths, double[] sums, int count) {
      for (int i = 0; i < count; i++) {
        growths[i] *= factors[i];
      }
      for (int i = 0; i < count; i++) {
        sums[i] += growths[i];
      }
    }
  }
}
