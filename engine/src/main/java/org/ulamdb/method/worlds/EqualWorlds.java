package org.ulamdb.method.worlds;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ulamdb.estimate.JointSample;
import org.ulamdb.estimate.statistics.ConfidenceLevel;
import org.ulamdb.estimate.statistics.IndependentSample;
import org.ulamdb.estimate.statistics.MeasureSample;
import org.ulamdb.estimate.statistics.QuantileEstimator;

/** A joint sample of worlds of equal weight, with the estimators of their {@link WorldDesign}. */
abstract sealed class EqualWorlds implements JointSample permits CollectedWorlds, WorldBatch {
  final JointRun run;
  private final int worlds;
  private final QuantileEstimator quantiles;

  EqualWorlds(JointRun run, int worlds) {
    this.run = run;
    this.worlds = worlds;
    quantiles = new QuantileEstimator(run.confidence());
  }

  @Override
  public final int size() {
    return worlds;
  }

  @Override
  public final MeasureSample sampleOf(double[] values) {
    double[] present = new double[worlds];
    int count = 0;
    for (double value : values) {
      present[count] = value;
      count += Double.isNaN(value) ? 0 : 1;
    }
    return run.design()
        .sample(
            new IndependentSample(
                count == worlds ? present : Arrays.copyOf(present, count),
                worlds,
                confidence(),
                quantiles),
            () ->
                IntStream.range(0, worlds).filter(world -> !Double.isNaN(values[world])).toArray());
  }

  @Override
  public final double errorOfMean(double[] terms) {
    if (!run.design().isIndependent()) {
      return JointSample.super.errorOfMean(terms);
    }
    // In pairs, as each addition to a sum waits for the one before.
    double sum = worlds % 2 == 0 ? 0 : terms[worlds - 1];
    double squares = sum * sum;
    for (int world = 0; world < worlds - 1; world += 2) {
      sum += terms[world] + terms[world + 1];
      squares += terms[world] * terms[world] + terms[world + 1] * terms[world + 1];
    }
    return Math.sqrt(Math.max(0, squares - sum * sum / worlds) / worlds / (worlds - 1));
  }

  @Override
  public final Optional<double[]> weights() {
    return Optional.empty();
  }

  @Override
  public final ConfidenceLevel confidence() {
    return run.confidence();
  }
}
