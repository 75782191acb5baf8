package org.ulamdb.vg;

import org.ulamdb.bundle.Vector;
import org.ulamdb.random.Elementary;
import org.ulamdb.random.GammaSampler;
import org.ulamdb.random.StreamBlock;
import org.ulamdb.vg.distribution.Bernoulli;

/** Block samplers for the families whose parameters most often differ between worlds. */
enum VaryingKernel {
  NORMAL {
    @Override
    void sample(Arguments arguments, Vector[] scalars, StreamBlock streams, Vector result) {
      int count = streams.size();
      double[] means = arguments.column(0, scalars, count);
      double[] sds = arguments.column(1, scalars, count);
      double[] values = result.doubles();
      streams.nextNormals(values);
      for (int i = 0; i < count; i++) {
        values[i] = means[i] + sds[i] * values[i];
      }
    }
  },
  LOG_NORMAL {
    @Override
    void sample(Arguments arguments, Vector[] scalars, StreamBlock streams, Vector result) {
      NORMAL.sample(arguments, scalars, streams, result);
      Elementary.exp(result.doubles(), streams.scratch(0), streams.size());
    }
  },
  GAMMA {
    @Override
    void sample(Arguments arguments, Vector[] scalars, StreamBlock streams, Vector result) {
      int count = streams.size();
      double[] shapes = arguments.column(0, scalars, count);
      double[] scales = arguments.column(1, scalars, count);
      double[] shifts = arguments.column(2, scalars, count);
      double[] values = result.doubles();
      GammaSampler.sample(shapes, streams, values);
      for (int i = 0; i < count; i++) {
        values[i] = shifts[i] + scales[i] * values[i];
      }
    }
  },
  BERNOULLI {
    @Override
    void sample(Arguments arguments, Vector[] scalars, StreamBlock streams, Vector result) {
      int count = streams.size();
      double[] probabilities = arguments.column(0, scalars, count);
      long[] bits = streams.nextBits();
      long[] values = result.longs();
      for (int i = 0; i < count; i++) {
        values[i] = Bernoulli.draw(bits[i], probabilities[i]);
      }
    }
  };

  /** Fills a vector that has been reset. The caller sets its NULLs. */
  abstract void sample(Arguments arguments, Vector[] scalars, StreamBlock streams, Vector result);
}
