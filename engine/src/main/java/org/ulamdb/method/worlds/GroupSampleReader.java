package org.ulamdb.method.worlds;

import java.util.Set;
import java.util.function.Consumer;
import org.ulamdb.bundle.CancellationPoint;
import org.ulamdb.estimate.GroupKey;
import org.ulamdb.estimate.statistics.Allowance;
import org.ulamdb.estimate.statistics.ConfidenceLevel;
import org.ulamdb.estimate.statistics.IndependentSample;
import org.ulamdb.estimate.statistics.MeasureSample;
import org.ulamdb.estimate.statistics.QuantileEstimator;
import org.ulamdb.estimate.statistics.SampleMoments;
import org.ulamdb.estimate.statistics.WidenedSample;

/**
 * Reads the sample of each key and measure, in several passes if they do not fit in memory at once.
 */
final class GroupSampleReader {
  /** With many keys, an array is reused for each. A longer one than this is not kept alive. */
  private static final int MOST_SPARE_VALUES = 1 << 20;

  private final SampleCollector collector;
  private final UnseenOutcomes unseen;
  private final ConfidenceLevel confidence;
  private final QuantileEstimator quantiles;
  private final long memoryBytes;

  /** Takes samples, each of which is valid until the next. */
  @FunctionalInterface
  interface Visitor {
    void visit(GroupSamples group, int measure, MeasureSample sample, SampleMoments moments);
  }

  GroupSampleReader(
      SampleCollector collector,
      UnseenOutcomes unseen,
      ConfidenceLevel confidence,
      long memoryBytes) {
    this.collector = collector;
    this.unseen = unseen;
    this.confidence = confidence;
    this.memoryBytes = memoryBytes;
    quantiles = new QuantileEstimator(confidence);
  }

  void forEach(Visitor visitor) {
    if (collector.hasValues() && PassPlanner.bytesAtOnce(collector) <= memoryBytes) {
      visit(collector, visitor);
      return;
    }
    collector.dropValues();
    for (Set<GroupKey> keys : PassPlanner.plan(collector, collector.groups(), memoryBytes)) {
      visit(collector.again(keys), visitor);
    }
  }

  private void visit(SampleCollector pass, Visitor visitor) {
    double[] spare = {};
    for (GroupSamples group : pass.groups()) {
      for (int measure = 0; measure < pass.layout().measures().size(); measure++) {
        CancellationPoint.poll();
        double[] values = group.values(measure, spare);
        spare = values.length <= MOST_SPARE_VALUES ? values : spare;
        CancellationPoint.poll();
        IndependentSample sample =
            new IndependentSample(values, pass.worlds(), confidence, quantiles);
        CancellationPoint.poll();
        int own = measure;
        visitor.visit(
            group,
            measure,
            pass.design().sample(sample, () -> group.worlds(own)),
            sample.moments());
      }
    }
  }

  /** A sample with intervals that allow for what it lacks. The listener is told each allowance. */
  WidenedSample widened(
      GroupSamples group, int measure, MeasureSample seen, Consumer<Allowance> listener) {
    return new WidenedSample(
        seen,
        figure -> {
          Allowance allowance =
              unseen.allowance(group.key(), measure, figure, seen.asIfIndependent(figure));
          listener.accept(allowance);
          return allowance;
        },
        confidence);
  }

  /** A measure with its keys, for a message. */
  String name(GroupSamples group, int measure) {
    return collector.layout().measure(measure).name() + group.key().phrase(collector.layout());
  }
}
