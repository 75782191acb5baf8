package org.ulamdb.cli.result;

import java.util.Map;
import java.util.Optional;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.DataType;
import org.ulamdb.cli.format.ErrorRounding;
import org.ulamdb.cli.format.PlainColumns;
import org.ulamdb.cli.format.ResultRow;
import org.ulamdb.cli.format.ValueText;
import org.ulamdb.estimate.plot.PlottedSample;
import org.ulamdb.estimate.statistics.ConfidenceLevel;
import org.ulamdb.estimate.statistics.MeanEstimate;
import org.ulamdb.estimate.statistics.SampleMoments;

/**
 * The empirical distribution of one measure for one key, over the worlds.
 *
 * @param sample a value for each world in which the key has a row and the measure is not NULL, or
 *     some that stand for those
 * @param presentWorlds the worlds in which the key has a row
 * @param exactQuantiles by level, where the sample only stands for the values
 */
public record MeasureDistribution(
    ResultRow key,
    ColumnSchema measure,
    ValueCounts sample,
    long presentWorlds,
    MeanEstimate mean,
    Map<Double, Double> exactQuantiles,
    Optional<PlottedSample.Tail> tail) {

  /** Takes all values, and the level of the mean's interval if they are independent draws. */
  static MeasureDistribution of(
      ResultRow key,
      ColumnSchema measure,
      ValueCounts sample,
      long presentWorlds,
      Optional<ConfidenceLevel> confidence) {
    SampleMoments moments = sample.moments();
    double mean = moments.mean();
    double margin =
        confidence
            .filter(unused -> moments.hasVariance())
            .map(level -> level.halfWidth(moments))
            .orElse(Double.NaN);
    return new MeasureDistribution(
        key,
        measure,
        sample,
        presentWorlds,
        new MeanEstimate(
            mean,
            moments.standardError(),
            mean - margin,
            mean + margin,
            moments.isDominatedByFew()),
        Map.of(),
        Optional.empty());
  }

  MeasureDistribution withType(DataType type) {
    return new MeasureDistribution(
        key,
        new ColumnSchema(measure.name(), type),
        sample,
        presentWorlds,
        mean,
        exactQuantiles,
        tail);
  }

  public long nullWorlds() {
    return presentWorlds - sample.size();
  }

  /** Half the width of the mean's interval; NaN if it has none. */
  public double error() {
    return mean.high() / 2 - mean.low() / 2;
  }

  public double quantile(double level) {
    Double exact = exactQuantiles.get(level);
    return exact == null ? sample.quantile(level) : exact;
  }

  /** The tail, if this is the column that defines it. */
  public Optional<PlottedSample.Tail> ownTail() {
    return tail.filter(each -> each.column().equals(measure.name()));
  }

  /** A quantile or another value of the measure, with the digits that a chart can resolve. */
  public String text(double value) {
    if (ValueText.isTime(measure.type())) {
      return ValueText.ofTime(measure.type(), value);
    }
    double resolution = (quantile(0.95) - quantile(0.05)) / 100;
    return resolution > 0 && Double.isFinite(resolution)
        ? new ErrorRounding(resolution).ofOther(value)
        : PlainColumns.rounded(value);
  }
}
