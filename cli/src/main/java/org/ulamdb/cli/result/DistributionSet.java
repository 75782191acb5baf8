package org.ulamdb.cli.result;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import org.ulamdb.bundle.ColumnSchema;

/**
 * The distributions of a result: one for each key and measure.
 *
 * @param total how many worlds or rows there are
 * @param noun which of the two they are
 * @param levels those that the query asked for, if any
 */
public record DistributionSet(
    List<ColumnSchema> keyFields,
    List<MeasureDistribution> all,
    long total,
    String noun,
    double confidence,
    List<Double> levels) {

  /** As in "total, city = Bonn". */
  public String title(MeasureDistribution each) {
    return EstimateTable.title(each.measure().name(), keyFields, each.key());
  }

  /** Those that have a finite value, by measure. */
  public List<List<MeasureDistribution>> byMeasure() {
    return List.copyOf(
        all.stream()
            .filter(each -> each.sample().finite().size() > 0)
            .collect(
                Collectors.groupingBy(
                    MeasureDistribution::measure, LinkedHashMap::new, Collectors.toList()))
            .values());
  }
}
