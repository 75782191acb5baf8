package org.ulamdb.method.forecast.lstm;

import java.util.Arrays;
import org.ulamdb.bundle.CancellationPoint;
import org.ulamdb.method.forecast.model.SeriesMath;
import org.ulamdb.random.RandomStream;

/**
 * Trains a network with Kingma and Ba's Adam. One window in four is held out: those choose when to
 * stop, and measure the errors, which the windows that it learns from would understate.
 */
final class LstmTrainer {
  private static final int HELD_OUT_EVERY = 4;
  private static final int BATCH = 16;
  private static final int MOST_UPDATES = 4_000;
  private static final int LEAST_UPDATES = 200;
  private static final int PATIENCE = 400;

  /** The multiplications of the forward passes that a large network may take. */
  private static final double MOST_WORK = 4e9;

  private static final double MEAN_DECAY = 0.9;
  private static final double SQUARE_DECAY = 0.999;
  private static final double LONGEST_GRADIENT = 5;

  private final LstmNetwork.Shape shape;
  private final LstmHead head;
  private final double[] values;
  private final int[] learned;
  private final int[] heldOut;
  private final RandomStream random;
  private final double[] weights;
  private final LstmNetwork network;
  private final double[] derivatives;
  private final double[] gradient;
  private final double[] means;
  private final double[] squares;
  private double meanBias = 1;
  private double squareBias = 1;

  /** The targets are the indexes of the values to predict, each from the window before it. */
  LstmTrainer(LstmNetwork.Shape shape, LstmHead head, double[] values, int[] targets, long seed) {
    this.shape = shape;
    this.head = head;
    this.values = values;
    random = new RandomStream().open(seed, 0);
    // A fixed stride could fall in step with a season, and hide one of its periods.
    int[] shuffled = targets.clone();
    shuffle(shuffled);
    heldOut = Arrays.copyOf(shuffled, targets.length / HELD_OUT_EVERY);
    learned = Arrays.copyOfRange(shuffled, heldOut.length, targets.length);
    weights = shape.firstWeights(random);
    network = new LstmNetwork(shape, weights);
    derivatives = new double[head.outputs()];
    gradient = new double[weights.length];
    means = new double[weights.length];
    squares = new double[weights.length];
  }

  int heldOutCount() {
    return heldOut.length;
  }

  /** Returns the weights that did best on the held-out windows. */
  double[] train() {
    double affordable = MOST_WORK / BATCH / shape.lags() / weights.length;
    int updates = (int) Math.max(LEAST_UPDATES, Math.min(MOST_UPDATES, affordable));
    double rate = 0.04 / Math.sqrt(shape.units());
    double[] best = weights.clone();
    double leastLoss = heldOutLoss();
    for (int update = 0, improved = 0; update < updates && update - improved < PATIENCE; ) {
      shuffle(learned);
      for (int from = 0; from < learned.length && update < updates; from += BATCH) {
        learn(from, Math.min(learned.length, from + BATCH), rate * (updates - update++) / updates);
      }
      double loss = heldOutLoss();
      if (loss < leastLoss) {
        leastLoss = loss;
        best = weights.clone();
        improved = update;
      }
    }
    System.arraycopy(best, 0, weights, 0, best.length);
    return best;
  }

  /** The mean square of the errors, each over the standard deviation that the head gave it. */
  double calibration() {
    return Math.max(meanSquareScore(heldOut), meanSquareScore(learned));
  }

  private double meanSquareScore(int[] targets) {
    double squaredErrors = 0;
    for (int target : targets) {
      double[] outputs = predict(target);
      double error = values[target] - head.mean(outputs);
      squaredErrors += error * error / head.variance(outputs);
    }
    return squaredErrors / targets.length;
  }

  private double heldOutLoss() {
    double loss = 0;
    for (int target : heldOut) {
      loss += head.loss(predict(target), values[target], derivatives);
    }
    return loss;
  }

  private double[] predict(int target) {
    CancellationPoint.poll();
    return network.forward(values, target - shape.lags());
  }

  private void learn(int from, int to, double rate) {
    Arrays.fill(gradient, 0);
    for (int i = from; i < to; i++) {
      head.loss(predict(learned[i]), values[learned[i]], derivatives);
      network.backward(derivatives, gradient);
    }
    double length = Math.sqrt(SeriesMath.sumOfSquares(gradient));
    double factor = Math.min(1.0 / BATCH, LONGEST_GRADIENT / length);
    meanBias *= MEAN_DECAY;
    squareBias *= SQUARE_DECAY;
    for (int i = 0; i < weights.length; i++) {
      double slope = gradient[i] * factor;
      means[i] += (1 - MEAN_DECAY) * (slope - means[i]);
      squares[i] += (1 - SQUARE_DECAY) * (slope * slope - squares[i]);
      weights[i] -=
          rate * means[i] / (1 - meanBias) / (Math.sqrt(squares[i] / (1 - squareBias)) + 1e-8);
    }
  }

  private void shuffle(int[] items) {
    for (int i = items.length - 1; i > 0; i--) {
      int j = (int) random.nextBelow(i + 1);
      int item = items[i];
      items[i] = items[j];
      items[j] = item;
    }
  }
}
