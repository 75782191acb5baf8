package org.ulamdb.method.forecast.selection;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ulamdb.method.forecast.ets.Ets;
import org.ulamdb.method.forecast.model.CandidateModel;
import org.ulamdb.method.forecast.model.PathRandom;
import org.ulamdb.method.forecast.model.PredictiveDistribution;
import org.ulamdb.method.forecast.model.Residuals;
import org.ulamdb.method.forecast.model.SeriesModel;
import org.ulamdb.method.forecast.model.SimulatedIntervals;
import org.ulamdb.random.ReproducibleMath;

/**
 * An equally weighted mixture of models, each taken to be as likely as the others to be the true
 * one. The forecast is the mean of theirs, and a path follows one of them, so that their
 * disagreement widens the interval.
 *
 * @param offset where a path keeps the number of its model, from 1, once drawn
 */
record ModelAverage(List<SeriesModel> members, int offset) implements SeriesModel {
  /**
   * Equal weights are hard to beat, as a better fit seldom means a better forecast. So a model is
   * left out only on overwhelming evidence: this much of twice the log-likelihood.
   */
  private static final double OVERWHELMING = 40;

  /**
   * Without those against which so many values speak overwhelmingly. The error is the best one's.
   */
  static CandidateModel ofBest(List<CandidateModel> candidates, int count) {
    double least =
        candidates.stream().mapToDouble(CandidateModel::meanSquaredError).min().orElseThrow();
    double limit = least * ReproducibleMath.exp(OVERWHELMING / Math.min(count, Ets.MOST_VALUES));
    return new CandidateModel(
        of(
            candidates.stream()
                .filter(candidate -> !(candidate.meanSquaredError() > limit))
                .map(CandidateModel::model)
                .toList()),
        least);
  }

  /** A blend among the models counts as its members. */
  static SeriesModel of(List<SeriesModel> models) {
    List<SeriesModel> members =
        models.stream()
            .flatMap(
                each ->
                    each instanceof ModelAverage blend ? blend.members.stream() : Stream.of(each))
            .toList();
    int size = members.stream().mapToInt(member -> member.start().length).max().orElseThrow();
    return members.size() == 1 ? members.get(0) : new ModelAverage(members, size);
  }

  @Override
  public String name() {
    return members.stream().map(SeriesModel::name).collect(Collectors.joining(", ", "Blend(", ")"));
  }

  @Override
  public double[] start() {
    return new double[offset + 1];
  }

  @Override
  public double step(double[] state, PathRandom random) {
    if (state[offset] == 0) {
      int drawn = random.choice(members.size());
      double[] start = members.get(drawn).start();
      System.arraycopy(start, 0, state, 0, start.length);
      state[offset] = drawn + 1;
    }
    return members.get((int) state[offset] - 1).step(state, random);
  }

  @Override
  public Supplier<PredictiveDistribution> marginals(SimulatedIntervals simulation) {
    List<Supplier<PredictiveDistribution>> each =
        members.stream().map(member -> member.marginals(simulation)).toList();
    return () -> new PredictiveDistribution.Mixed(each.stream().map(Supplier::get).toList());
  }

  @Override
  public Residuals residuals() {
    return Residuals.mean(members.stream().map(SeriesModel::residuals).toList());
  }

  @Override
  public double errorVariance() {
    return members.stream().mapToDouble(SeriesModel::errorVariance).average().orElseThrow();
  }
}
