package org.ulamdb.vg;

import static org.ulamdb.vg.Parameter.required;

import java.util.List;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.Checkpoint;
import org.ulamdb.bundle.Type;
import org.ulamdb.bundle.Vector;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.random.Elementary;
import org.ulamdb.random.RandomNumberSource;
import org.ulamdb.random.StreamBlock;

/**
 * The Asian option of the MCDB paper's query Q8: the payoff of a call on the average of a
 * Black-Scholes price at equally spaced times. It is not discounted.
 */
final class AsianOption extends ScalarModel {
  private static final int INITIAL = 0;
  private static final int RATE = 1;
  private static final int VOLATILITY = 2;
  private static final int STRIKE = 3;
  private static final int STEPS = 4;
  private static final int YEARS = 5;

  AsianOption() {
    super(
        "AsianOption",
        Support.NOT_NEGATIVE,
        List.of(VALUE),
        required("initial", Range.NOT_NEGATIVE),
        required("rate", Range.ANY),
        required("volatility", Range.NOT_NEGATIVE),
        required("strike", Range.ANY),
        required("steps", Range.STEPS),
        required("years", Range.NOT_NEGATIVE));
  }

  @Override
  protected Generator generator(Arguments arguments, RandomNumberSource source) {
    return new Paths(arguments, source);
  }

  /** Moves the prices of all worlds together, as multiples of the initial price. */
  private static final class Paths implements Generator {
    private final Arguments arguments;
    private final StreamBlock streams;
    private final Vector payoff = new Vector(Type.DOUBLE);
    private final Bundle row = new Bundle(new Worlds(), new Vector[] {payoff});
    private double[] drifts = {};
    private double[] spreads = {};
    private double[] growths = {};
    private double[] sums = {};

    Paths(Arguments arguments, RandomNumberSource source) {
      streams = new StreamBlock(source);
      this.arguments = arguments;
    }

    @Override
    public void generate(
        long key, Worlds worlds, Vector[] scalars, List<ParameterTable> tables, Receiver receiver) {
      int count = worlds.size();
      streams.open(key, worlds.numbers(), count);
      double[] steps = arguments.column(STEPS, scalars, count);
      double[] initials = arguments.column(INITIAL, scalars, count);
      double[] strikes = arguments.column(STRIKE, scalars, count);
      start(scalars, steps, count);
      double[] payoffs = payoff.reset(count).doubles();
      boolean alike = arguments.areConstant(scalars);
      int step = 0;
      for (int end = nextEnd(steps, count, 0); end > 0; end = nextEnd(steps, count, end)) {
        for (; step < end; step++) {
          Checkpoint.poll();
          move(count, alike);
        }
        for (int i = 0; i < count; i++) {
          if (steps[i] == end) {
            payoffs[i] = payoff(initials[i] * (sums[i] / end), strikes[i]);
          }
        }
      }
      arguments.copyNulls(scalars, count, payoff);
      row.setWorlds(worlds);
      receiver.accept(0, row);
    }

    private double payoff(double average, double strike) {
      if (!Double.isFinite(average)) {
        throw Refusals.of(
            arguments.function(), "these parameters give a price too large for a DOUBLE");
      }
      return Math.max(average - strike, 0);
    }

    private void start(Vector[] scalars, double[] steps, int count) {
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
        Elementary.exp(factors, streams.scratch(0), count);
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
