package org.ulamdb.method.forecast.lstm;

import java.util.Arrays;
import org.ulamdb.random.RandomStream;
import org.ulamdb.random.ReproducibleMath;

/**
 * One LSTM layer that reads a window of values in order, and a dense layer on its last output. An
 * instance holds the activations of one pass, and so belongs to one thread.
 *
 * <p>The weights are rows of equal length, each for a unit's outputs, the value and a bias: first
 * the input, forget and output gates and the candidate of each unit, then the dense layer's.
 */
final class LstmNetwork {
  private static final int INPUT = 0;
  private static final int FORGET = 1;
  private static final int OUTPUT = 2;
  private static final int CANDIDATE = 3;
  private static final int GATES = 4;

  record Shape(int lags, int units, int outputs) {
    int row() {
      return units + 2;
    }

    int weights() {
      return (GATES * units + outputs) * row();
    }

    /** Glorot's uniform weights, with the forget gates open. */
    double[] firstWeights(RandomStream random) {
      double[] weights = new double[weights()];
      double limit = Math.sqrt(3.0 / row());
      for (int i = 0; i < weights.length; i++) {
        int row = i / row();
        boolean dense = row >= GATES * units;
        if (i % row() < row() - 1) {
          weights[i] = (2 * random.nextUniform() - 1) * (dense ? limit / 2 : limit);
        } else if (!dense && row % GATES == FORGET) {
          weights[i] = 1;
        }
      }
      return weights;
    }
  }

  private final Shape shape;
  private final double[] weights;

  /** What each step reads, and last what the dense layer reads: outputs, the value and 1. */
  private final double[][] inputs;

  private final double[][] gates;
  private final double[][] cells;
  private final double[][] squashedCells;
  private final double[] outputs;

  LstmNetwork(Shape shape, double[] weights) {
    this.shape = shape;
    this.weights = weights;
    inputs = new double[shape.lags() + 1][shape.row()];
    gates = new double[shape.lags()][GATES * shape.units()];
    cells = new double[shape.lags() + 1][shape.units()];
    squashedCells = new double[shape.lags()][shape.units()];
    outputs = new double[shape.outputs()];
    for (double[] input : inputs) {
      input[shape.units() + 1] = 1;
    }
  }

  /** Reads the window that starts at an index. The next pass overwrites the result. */
  double[] forward(double[] values, int from) {
    int units = shape.units();
    for (int t = 0; t < shape.lags(); t++) {
      inputs[t][units] = values[from + t];
      double[] gate = gates[t];
      for (int row = 0; row < gate.length; row++) {
        double sum = weightedSum(row, inputs[t]);
        gate[row] = row % GATES == CANDIDATE ? tanh(sum) : sigmoid(sum);
      }
      for (int unit = 0, at = 0; unit < units; unit++, at += GATES) {
        double cell = gate[at + FORGET] * cells[t][unit] + gate[at + INPUT] * gate[at + CANDIDATE];
        cells[t + 1][unit] = cell;
        squashedCells[t][unit] = tanh(cell);
        inputs[t + 1][unit] = gate[at + OUTPUT] * squashedCells[t][unit];
      }
    }
    for (int i = 0; i < outputs.length; i++) {
      outputs[i] = weightedSum(GATES * units + i, inputs[shape.lags()]);
    }
    return outputs;
  }

  /**
   * Back-propagation through time: from the derivatives of a loss by the last pass's outputs, adds
   * those by the weights to a gradient.
   */
  void backward(double[] byOutputs, double[] gradient) {
    int units = shape.units();
    double[] byInputs = new double[shape.row()];
    double[] byEarlier = new double[shape.row()];
    double[] byCells = new double[units];
    for (int i = 0; i < outputs.length; i++) {
      spread(GATES * units + i, byOutputs[i], inputs[shape.lags()], byInputs, gradient);
    }
    for (int t = shape.lags() - 1; t >= 0; t--) {
      Arrays.fill(byEarlier, 0);
      for (int unit = 0, at = 0; unit < units; unit++, at += GATES) {
        double input = gates[t][at + INPUT];
        double forget = gates[t][at + FORGET];
        double output = gates[t][at + OUTPUT];
        double candidate = gates[t][at + CANDIDATE];
        double squashed = squashedCells[t][unit];
        double byCell = byCells[unit] + byInputs[unit] * output * (1 - squashed * squashed);
        double byInput = byCell * candidate * input * (1 - input);
        double byForget = byCell * cells[t][unit] * forget * (1 - forget);
        double byOutput = byInputs[unit] * squashed * output * (1 - output);
        double byCandidate = byCell * input * (1 - candidate * candidate);
        spread(at + INPUT, byInput, inputs[t], byEarlier, gradient);
        spread(at + FORGET, byForget, inputs[t], byEarlier, gradient);
        spread(at + OUTPUT, byOutput, inputs[t], byEarlier, gradient);
        spread(at + CANDIDATE, byCandidate, inputs[t], byEarlier, gradient);
        byCells[unit] = byCell * forget;
      }
      System.arraycopy(byEarlier, 0, byInputs, 0, units);
    }
  }

  private double weightedSum(int row, double[] input) {
    int from = row * input.length;
    double sum = 0;
    for (int i = 0; i < input.length; i++) {
      sum += weights[from + i] * input[i];
    }
    return sum;
  }

  /** Passes the derivative by a row's sum on to its weights and to its inputs. */
  private void spread(int row, double bySum, double[] input, double[] byInput, double[] gradient) {
    int from = row * input.length;
    for (int i = 0; i < input.length; i++) {
      gradient[from + i] += bySum * input[i];
      byInput[i] += bySum * weights[from + i];
    }
  }

  private static double sigmoid(double x) {
    return 1 / (1 + ReproducibleMath.exp(-x));
  }

  private static double tanh(double x) {
    return 2 * sigmoid(2 * x) - 1;
  }
}
