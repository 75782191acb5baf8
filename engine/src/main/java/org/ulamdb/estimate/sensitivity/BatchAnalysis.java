package org.ulamdb.estimate.sensitivity;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.ulamdb.bundle.CancellationPoint;
import org.ulamdb.estimate.GroupKey;
import org.ulamdb.estimate.JointSample;
import org.ulamdb.estimate.WorldWeights;
import org.ulamdb.exec.runtime.WorkerThreads;

/** Estimates the effect of each input on each measure, from one batch of worlds. */
final class BatchAnalysis {
  /** So many values of measures are held at once, and each input is binned once for them all. */
  private static final int MOST_VALUES = 1 << 22;

  private final InputRows rows;
  private final JointSample worlds;
  private final WorldWeights weights;
  private final SensitivityTable table;
  private final List<InputRows.Input> inputs;

  /** A measure of one key, with the results so far. */
  private record Target(Response response, double count, SensitivityTable.Entry entry) {}

  BatchAnalysis(InputRows rows, JointSample worlds, SensitivityTable table) {
    this.rows = rows;
    this.worlds = worlds;
    this.table = table;
    weights = new WorldWeights(worlds);
    inputs = rows.inputs();
  }

  void run() {
    List<InputRows.Series> measures = new ArrayList<>();
    for (GroupKey group : rows.groups()) {
      for (int measure = 0; measure < table.measures(); measure++) {
        measures.add(new InputRows.Series(group, measure));
      }
    }
    worlds.willRead(readingOrder());
    QuantileBins bins = new QuantileBins(worlds.size());
    for (List<InputRows.Series> some :
        Lists.partition(measures, Math.max(1, MOST_VALUES / Math.max(1, worlds.size())))) {
      List<Target> targets = new ArrayList<>();
      some.forEach(series -> prepare(series, bins).ifPresent(targets::add));
      int threads = worlds.threads();
      WorkerThreads.forEach(threads, threads, worker -> regressEach(worker, threads, targets));
    }
  }

  private List<GroupKey> readingOrder() {
    Set<GroupKey> order = new LinkedHashSet<>();
    for (GroupKey group : rows.groups()) {
      order.add(group);
      if (rows.hasRedrawnRuns()) {
        order.add(rows.allRedrawn(group));
        inputs.forEach(input -> order.add(rows.oneRedrawn(group, input)));
      }
    }
    inputs.forEach(input -> input.values().ifPresent(values -> order.add(values.key())));
    order.retainAll(worlds.keys());
    return List.copyOf(order);
  }

  /** Finds what needs no input's values. It gives nothing for a measure that is not finite. */
  private Optional<Target> prepare(InputRows.Series series, QuantileBins bins) {
    CancellationPoint.poll();
    SensitivityTable.Entry entry = table.entry(rows.visible(series.key()), series.measure());
    double[] values = series.in(worlds);
    Response response = Response.of(values, weights, bins);
    entry.add(response, worlds.size());
    if (!response.isFinite()) {
      inputs.forEach(input -> entry.add(input, InputEffect.UNKNOWN));
      return Optional.empty();
    }
    if (rows.hasRedrawnRuns()) {
      SobolEstimator sobol =
          new SobolEstimator(values, inRun(rows.allRedrawn(series.key()), series), worlds);
      for (InputRows.Input input : inputs) {
        CancellationPoint.poll();
        entry.add(
            input,
            new InputEffect(
                sobol.shares(inRun(rows.oneRedrawn(series.key(), input), series)),
                input.values().isPresent()
                    ? InputEffect.Ranks.OF_NO_WORLD
                    : InputEffect.Ranks.UNKNOWN));
      }
    }
    return Optional.of(new Target(response, independentCount(response), entry));
  }

  /** A measure's values in another run, which may lack its group altogether. */
  private double[] inRun(GroupKey run, InputRows.Series series) {
    if (worlds.keys().contains(run)) {
      return worlds.values(run, series.measure());
    }
    double[] none = new double[worlds.size()];
    Arrays.fill(none, Double.NaN);
    return none;
  }

  /** Worlds that descend from one another are worth fewer, by the design effect on the mean. */
  private double independentCount(Response response) {
    if (response.isConstant()) {
      return response.count();
    }
    double error = worlds.errorOfMean(response.scores()) / response.presence();
    return Math.min(response.count(), 1 / (error * error));
  }

  /** One thread's share of the inputs, against some measures. */
  private void regressEach(int first, int step, List<Target> targets) {
    QuantileBins bins = new QuantileBins(worlds.size());
    double[] terms = new double[rows.hasRedrawnRuns() ? 0 : worlds.size()];
    for (int i = first; i < inputs.size() && !targets.isEmpty(); i += step) {
      InputRows.Input input = inputs.get(i);
      if (input.values().isPresent()) {
        double[] values = input.values().get().in(worlds);
        bins.fill(values);
        for (Target target : targets) {
          CancellationPoint.poll();
          target.entry().add(input, regress(target, values, bins, terms));
        }
      }
    }
  }

  private InputEffect regress(Target target, double[] input, QuantileBins bins, double[] terms) {
    Response response = target.response();
    BinSums sums = new BinSums(input, bins, response);
    InputEffect.Ranks ranks =
        sums.isEmpty(QuantileBins.ABSENT)
            ? sums.ranks()
            : new BinSums(input, bins, whereKnown(input, response)).ranks();
    if (rows.hasRedrawnRuns() || response.isConstant()) {
      return new InputEffect(InputEffect.Shares.OF_CONSTANT, ranks);
    }
    return new InputEffect(
        sums.areFinite()
            ? new SegmentedRegression(sums, target.count())
                .share(input, bins, response, worlds, terms)
            : InputEffect.Shares.UNKNOWN,
        ranks);
  }

  /** A measure in just the worlds in which an input has a value. */
  private Response whereKnown(double[] input, Response response) {
    double[] values = new double[input.length];
    Arrays.setAll(
        values,
        world ->
            Double.isNaN(input[world]) || response.weights()[world] == 0
                ? Double.NaN
                : response.mean() + response.deviation() * response.scores()[world]);
    return Response.of(values, weights, new QuantileBins(values.length));
  }
}
