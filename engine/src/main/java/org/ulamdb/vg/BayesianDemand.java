package org.ulamdb.vg;

import static org.ulamdb.vg.Parameter.required;

import java.util.List;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.Type;
import org.ulamdb.bundle.Vector;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.random.GammaSampler;
import org.ulamdb.random.RandomNumberSource;
import org.ulamdb.random.StreamBlock;
import org.ulamdb.vg.distribution.DemandPosterior;
import org.ulamdb.vg.distribution.DemandPosterior.Prior;
import org.ulamdb.vg.distribution.DemandSampler;

/**
 * The demand model of the MCDB paper's query Q4: a posterior draw of a customer's demand at a new
 * price, given the demand at an old one. On a line through (p, d) that starts at D₀, it is d + (D₀
 * − d)(1 − new price/p).
 */
final class BayesianDemand extends ScalarModel {
  private static final int DEMAND = 4;
  private static final int PRICE = 5;
  private static final int NEW_PRICE = 6;

  BayesianDemand() {
    super(
        "BayesianDemand",
        Support.ANY,
        List.of(VALUE),
        required("p0_shape", Range.SHAPE),
        required("p0_scale", Range.POSITIVE),
        required("d0_shape", Range.SHAPE),
        required("d0_scale", Range.POSITIVE),
        required("demand", Range.NOT_NEGATIVE),
        required("price", Range.POSITIVE),
        required("new_price", Range.NOT_NEGATIVE));
  }

  @Override
  protected Generator generator(Arguments arguments, RandomNumberSource source) {
    StreamBlock streams = new StreamBlock(source);
    DemandSampler sampler = new DemandSampler();
    Vector value = new Vector(Type.DOUBLE);
    Bundle row = new Bundle(new Worlds(), new Vector[] {value});
    return (key, worlds, scalars, tables, receiver) -> {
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
      row.setWorlds(worlds);
      receiver.accept(0, row);
    };
  }

  private void draw(
      Arguments given,
      StreamBlock streams,
      DemandSampler sampler,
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

  private DemandPosterior posterior(Arguments given, Prior maxDemand) {
    Prior maxPrice = new Prior(given.get(0), given.get(1));
    try {
      return new DemandPosterior(maxPrice, maxDemand, given.get(PRICE), given.get(DEMAND));
    } catch (ArithmeticException overflow) {
      throw Refusals.of(name(), overflow);
    }
  }
}
