package org.ulamdb.method.forecast.lstm;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ulamdb.method.forecast.model.ErrorVariance;
import org.ulamdb.method.forecast.model.GapInterpolation;
import org.ulamdb.method.forecast.model.ModelOptions;
import org.ulamdb.method.forecast.model.PathRandom;
import org.ulamdb.method.forecast.model.PredictiveDistribution;
import org.ulamdb.method.forecast.model.Residuals;
import org.ulamdb.method.forecast.model.SeriesMath;
import org.ulamdb.method.forecast.model.SeriesModel;
import org.ulamdb.method.forecast.model.SimulatedIntervals;
import org.ulamdb.method.forecast.model.TrainingSeries;
import org.ulamdb.method.forecast.season.ClassicalDecomposition;
import org.ulamdb.method.forecast.season.DifferencingOrder;
import org.ulamdb.method.forecast.season.SeasonalPattern;

/**
 * An LSTM model of a series: a recurrent network that predicts the next value from a window of the
 * latest ones. A series that is not stationary is differenced first, as a network cannot go beyond
 * the range that it has seen.
 *
 * <p>A path's state is its window, standardised, then its last value, then the spread and the bias
 * of its errors. Those two are drawn at the first step, as the history has only estimated them.
 */
public final class Lstm implements SeriesModel {
  private static final int DEFAULT_LAGS = 7;
  private static final int DEFAULT_UNITS = 4;
  private static final int LEAST_WINDOWS = 12;

  private final LstmNetwork.Shape shape;
  private final LstmHead head;
  private final Inputs inputs;
  private final double[] weights;

  /** Of the errors over the standard deviation that the head gives them. */
  private final ErrorVariance calibration;

  private final double[] start;
  private final Residuals residuals;

  /** The values or their differences, less their mean and over their standard deviation. */
  private record Inputs(
      double[] values, int[] targets, boolean differenced, double mean, double unit) {
    static Inputs of(TrainingSeries training, int lags) {
      double[] filled = GapInterpolation.filled(training.values(), training.season());
      boolean differenced = DifferencingOrder.count(filled, 1) == 1;
      double[] known =
          differenced ? SeriesMath.differences(training.values(), 1) : training.values();
      double[] all = differenced ? SeriesMath.differences(filled, 1) : filled;
      double mean = SeriesMath.mean(all);
      double unit = SeriesMath.areConstant(all, filled) ? 0 : Math.sqrt(SeriesMath.variance(all));
      return new Inputs(
          SeriesMath.map(all, value -> unit == 0 ? 0 : (value - mean) / unit),
          IntStream.range(lags, all.length).filter(t -> !Double.isNaN(known[t])).toArray(),
          differenced,
          mean,
          unit);
    }
  }

  /** Empty if there are too few windows to learn from. */
  public static Optional<SeriesModel> fit(TrainingSeries training, ModelOptions choice) {
    int lags = Objects.requireNonNullElse(choice.lags(), DEFAULT_LAGS);
    // The network cannot see a season that is longer than its window.
    if (training.season() > lags && training.showsSeason()) {
      SeasonalPattern pattern = ClassicalDecomposition.pattern(training);
      return fit(pattern.removeFrom(training).withSeason(1), choice)
          .map(model -> pattern.restore(model, training.values().length));
    }
    Inputs inputs = Inputs.of(training, lags);
    return inputs.targets().length < LEAST_WINDOWS
        ? Optional.empty()
        : Optional.of(new Lstm(training, choice, lags, inputs));
  }

  private Lstm(TrainingSeries training, ModelOptions choice, int lags, Inputs inputs) {
    this.inputs = inputs;
    Integer mixtures = choice.mixtures();
    head = mixtures == null ? new LstmHead.Plain() : new LstmHead.Mixture(mixtures);
    int units = Objects.requireNonNullElse(choice.units(), DEFAULT_UNITS);
    shape = new LstmNetwork.Shape(lags, units, head.outputs());
    double[] values = inputs.values();
    LstmTrainer trainer = new LstmTrainer(shape, head, values, inputs.targets(), choice.seed());
    weights = trainer.train();
    int count = training.count();
    double allowance = ErrorVariance.of(count, count, training.seasonalParameters()).variance();
    calibration = new ErrorVariance(trainer.calibration() * allowance, trainer.heldOutCount());
    start = Arrays.copyOfRange(values, values.length - lags, values.length + 3);
    start[lags] = SeriesMath.last(training.values());
    start[lags + 1] = -1;
    double[] errors = new double[values.length];
    Arrays.fill(errors, Double.NaN);
    LstmNetwork network = new LstmNetwork(shape, weights);
    Arrays.stream(inputs.targets())
        .filter(t -> t >= values.length - Residuals.MOST)
        .forEach(t -> errors[t] = values[t] - head.mean(network.forward(values, t - lags)));
    residuals = Residuals.of(errors);
  }

  @Override
  public Residuals residuals() {
    return residuals;
  }

  @Override
  public String name() {
    String mixtures = head instanceof LstmHead.Mixture mixture ? "," + mixture.components() : "";
    return "LSTM(" + shape.lags() + "," + shape.units() + mixtures + ")";
  }

  @Override
  public double[] start() {
    return start.clone();
  }

  @Override
  public double step(double[] state, PathRandom random) {
    int last = shape.lags();
    int spread = last + 1;
    int bias = last + 2;
    double[] outputs = new LstmNetwork(shape, weights).forward(state, 0);
    if (state[spread] < 0) {
      state[spread] = calibration.drawDeviation(random);
      double biasVariance = head.variance(outputs) / inputs.targets().length;
      state[bias] = state[spread] * Math.sqrt(biasVariance) * random.stateShock();
    }
    double next =
        head.mean(outputs) + state[bias] + state[spread] * head.drawError(outputs, random);
    System.arraycopy(state, 1, state, 0, last - 1);
    state[last - 1] = next;
    state[last] = (inputs.differenced() ? state[last] : 0) + inputs.mean() + inputs.unit() * next;
    return state[last];
  }

  @Override
  public Supplier<PredictiveDistribution> marginals(SimulatedIntervals simulation) {
    return simulation.marginals(this);
  }

  @Override
  public double errorVariance() {
    double deviation = calibration.deviation() * inputs.unit();
    return deviation * deviation * head.variance(new LstmNetwork(shape, weights).forward(start, 0));
  }
}
