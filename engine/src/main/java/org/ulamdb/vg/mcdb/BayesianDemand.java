package org.ulamdb.vg.mcdb;

import static org.ulamdb.vg.NumericParameter.required;

import java.util.List;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.random.GammaSampler;
import org.ulamdb.random.RandomNumberSource;
import org.ulamdb.random.StreamBlock;
import org.ulamdb.vg.NumericArguments;
import org.ulamdb.vg.NumericVgFunction;
import org.ulamdb.vg.ParameterErrors;
import org.ulamdb.vg.ParameterRange;
import org.ulamdb.vg.ParameterTable;
import org.ulamdb.vg.SingleValueGenerator;
import org.ulamdb.vg.ValueSupport;
import org.ulamdb.vg.VgGenerator;
import org.ulamdb.vg.mcdb.DemandPosterior.Prior;

/**
 * The demand model of the MCDB paper's query Q4: a posterior draw of a customer's demand at a new
 * price, given the demand at an old one. On a line through (p, d) that starts at D₀, it is d + (D₀
 * − d)(1 − new price/p).
 */
public final class BayesianDemand extends NumericVgFunction {
  private static final int DEMAND = 4;
  private static final int PRICE = 5;
  private static final int NEW_PRICE = 6;

  public BayesianDemand() {
    super(
        "BayesianDemand",
        ValueSupport.ANY,
        List.of(VALUE),
        required("p0_shape", ParameterRange.SHAPE),
        required("p0_scale", ParameterRange.POSITIVE),
        required("d0_shape", ParameterRange.SHAPE),
        required("d0_scale", ParameterRange.POSITIVE),
        required("demand", ParameterRange.NOT_NEGATIVE),
        required("price", ParameterRange.POSITIVE),
        required("new_price", ParameterRange.NOT_NEGATIVE));
  }

  @Override
  protected VgGenerator generator(NumericArguments arguments, RandomNumberSource source) {
    return new SingleValueGenerator(DataType.DOUBLE, source) {
      private final DemandBlockSampler sampler = new DemandBlockSampler();

      @Override
      protected void fill(
          long key, Worlds worlds, ColumnVector[] scalars, List<ParameterTable> tables) {
        int count = worlds.size();
        streams.open(key, worlds.numbers(), count);
        value.reset(count);
        int run = arguments.areConstant(scalars) ? count : 1;
        for (int first = 0; first < count; first += run) {
          if (arguments.load(scalars, first)) {
            draw(arguments, streams, sampler, value.doubles(), first, first + run);
          }
        }
        arguments.copyNulls(scalars, count, value);
      }
    };
  }

  private void draw(
      NumericArguments given,
      StreamBlock streams,
      DemandBlockSampler sampler,
      double[] values,
      int from,
      int to) {
    Prior maxDemand = new Prior(given.get(2), given.get(3));
    double demand = given.get(DEMAND);
    if (demand == 0) {
      // The line ends at the observed price, which says nothing about where it starts.
      for (int i = from; i < to; i++) {
        values[i] = maxDemand.scale() * GammaSampler.sample(maxDemand.shape(), streams.stream(i));
      }
    } else if (to - from == 1) {
      values[from] = posterior(given, maxDemand).sampleSurplus(streams.stream(from));
    } else {
      sampler.sample(posterior(given, maxDemand), streams, values);
    }
    double change = 1 - given.get(NEW_PRICE) / given.get(PRICE);
    for (int i = from; i < to; i++) {
      values[i] = demand + values[i] * change;
    }
  }

  private DemandPosterior posterior(NumericArguments given, Prior maxDemand) {
    Prior maxPrice = new Prior(given.get(0), given.get(1));
    try {
      return new DemandPosterior(maxPrice, maxDemand, given.get(PRICE), given.get(DEMAND));
    } catch (ArithmeticException overflow) {
      throw ParameterErrors.of(name(), overflow);
    }
  }
}
