package org.ulamdb.method.forecast.lstm;

import org.ulamdb.method.forecast.model.PathRandom;
import org.ulamdb.random.ReproducibleMath;

/**
 * The output layer of an LSTM model, which reads the network's outputs as the distribution of the
 * next value.
 */
sealed interface LstmHead {
  int outputs();

  /** The loss for a true value. Its derivatives by the outputs are written to the last array. */
  double loss(double[] outputs, double value, double[] derivatives);

  double mean(double[] outputs);

  double variance(double[] outputs);

  /** Draws the next value's distance from the mean. */
  double drawError(double[] outputs, PathRandom random);

  /** One output, the mean, which is trained by least squares. Errors are standard normal. */
  record Plain() implements LstmHead {
    @Override
    public int outputs() {
      return 1;
    }

    @Override
    public double loss(double[] outputs, double value, double[] derivatives) {
      derivatives[0] = outputs[0] - value;
      return derivatives[0] * derivatives[0] / 2;
    }

    @Override
    public double mean(double[] outputs) {
      return outputs[0];
    }

    @Override
    public double variance(double[] outputs) {
      return 1;
    }

    @Override
    public double drawError(double[] outputs, PathRandom random) {
      return random.normal(0, 1);
    }
  }

  /**
   * Bishop's mixture density network. Each normal component has three outputs: its mean, and the
   * logarithms of its weight and of its standard deviation. The loss is minus the log-likelihood.
   */
  record Mixture(int components) implements LstmHead {
    private static final int MEAN = 0;
    private static final int WEIGHT = 1;
    private static final int DEVIATION = 2;
    private static final int PARTS = 3;

    /** Keeps a component from shrinking onto one value, where the likelihood is unbounded. */
    private static final double LEAST_DEVIATION = 0.01;

    @Override
    public int outputs() {
      return PARTS * components;
    }

    @Override
    public double loss(double[] outputs, double value, double[] derivatives) {
      // Until the last loop, the weights' derivatives hold the log-densities.
      for (int at = 0; at < outputs.length; at += PARTS) {
        double deviation = deviation(outputs, at);
        double score = (value - outputs[at + MEAN]) / deviation;
        derivatives[at + MEAN] = -score / deviation;
        derivatives[at + DEVIATION] = (1 - score * score) * (1 - LEAST_DEVIATION / deviation);
        derivatives[at + WEIGHT] =
            outputs[at + WEIGHT] - score * score / 2 - ReproducibleMath.log(deviation);
      }
      double logWeights = logOfTotal(outputs);
      double logDensity = logOfTotal(derivatives);
      for (int at = 0; at < outputs.length; at += PARTS) {
        double posterior = share(derivatives, at, logDensity);
        derivatives[at + MEAN] *= posterior;
        derivatives[at + DEVIATION] *= posterior;
        derivatives[at + WEIGHT] = share(outputs, at, logWeights) - posterior;
      }
      return logWeights - logDensity;
    }

    @Override
    public double mean(double[] outputs) {
      double logWeights = logOfTotal(outputs);
      double mean = 0;
      for (int at = 0; at < outputs.length; at += PARTS) {
        mean += share(outputs, at, logWeights) * outputs[at + MEAN];
      }
      return mean;
    }

    @Override
    public double variance(double[] outputs) {
      double logWeights = logOfTotal(outputs);
      double mean = mean(outputs);
      double variance = 0;
      for (int at = 0; at < outputs.length; at += PARTS) {
        double distance = outputs[at + MEAN] - mean;
        double deviation = deviation(outputs, at);
        variance += share(outputs, at, logWeights) * (distance * distance + deviation * deviation);
      }
      return variance;
    }

    @Override
    public double drawError(double[] outputs, PathRandom random) {
      double logWeights = logOfTotal(outputs);
      int at = 0;
      double left = random.own().uniform() - share(outputs, at, logWeights);
      while (left > 0 && at + PARTS < outputs.length) {
        at += PARTS;
        left -= share(outputs, at, logWeights);
      }
      return outputs[at + MEAN] - mean(outputs) + deviation(outputs, at) * random.normal(0, 1);
    }

    private static double deviation(double[] outputs, int at) {
      return LEAST_DEVIATION + ReproducibleMath.exp(outputs[at + DEVIATION]);
    }

    private static double share(double[] logarithms, int at, double logOfTotal) {
      return ReproducibleMath.exp(logarithms[at + WEIGHT] - logOfTotal);
    }

    /** The logarithm of the sum of the weights, computed so that none overflows. */
    private static double logOfTotal(double[] logarithms) {
      double largest = Double.NEGATIVE_INFINITY;
      for (int at = 0; at < logarithms.length; at += PARTS) {
        largest = Math.max(largest, logarithms[at + WEIGHT]);
      }
      double sum = 0;
      for (int at = 0; at < logarithms.length; at += PARTS) {
        sum += share(logarithms, at, largest);
      }
      return largest + ReproducibleMath.log(sum);
    }
  }
}
