package org.ulamdb.cli.result;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.cli.format.NumberRounding;
import org.ulamdb.cli.format.PlainColumns;
import org.ulamdb.cli.format.ResultRow;
import org.ulamdb.cli.format.ValueText;
import org.ulamdb.estimate.ColumnLayout;
import org.ulamdb.estimate.WorldsForm;
import org.ulamdb.session.EstimateMetadata;
import org.ulamdb.session.StatementResult;

/**
 * Collects distributions from rows that all count alike: those of WORLDS, by key, or ordinary ones
 * with one numeric column besides their ids.
 */
final class ColumnCollector {
  private static final int MAX_VALUES = 5_000_000;
  private static final int MAX_KEYS = 10_000;

  private final List<ColumnSchema> fields;
  private final List<Integer> keys;
  private final List<Integer> measures;
  private final Map<ResultRow, List<ValueCounts.Builder>> samples = new LinkedHashMap<>();
  private @Nullable DistributionSet distributions;
  private long rows;

  private ColumnCollector(List<ColumnSchema> fields, List<Integer> keys, List<Integer> measures) {
    this.fields = fields;
    this.keys = keys;
    this.measures = measures;
  }

  static Optional<ColumnCollector> of(
      List<ColumnSchema> fields, Optional<EstimateMetadata> estimate) {
    if (estimate.isEmpty()) {
      List<Integer> numeric =
          IntStream.range(0, fields.size())
              .filter(i -> fields.get(i).type().isNumeric())
              .boxed()
              .toList();
      List<Integer> amounts =
          numeric.size() == 1
              ? numeric
              : numeric.stream().filter(i -> !PlainColumns.isLabel(fields.get(i).name())).toList();
      return amounts.size() == 1
          ? Optional.of(new ColumnCollector(fields, List.of(), amounts))
          : Optional.empty();
    }
    ColumnLayout layout = estimate.get().layout();
    List<Integer> measures = FrequencyCollector.measuresAndTimes(layout);
    return estimate.get().form() instanceof WorldsForm && !measures.isEmpty()
        ? Optional.of(new ColumnCollector(fields, afterWorld(layout.keys()), afterWorld(measures)))
        : Optional.empty();
  }

  private static List<Integer> afterWorld(List<Integer> columns) {
    return columns.stream().map(column -> column + 1).toList();
  }

  void add(StatementResult result) {
    rows++;
    if (isFull()) {
      return;
    }
    List<ValueCounts.Builder> builders =
        samples.computeIfAbsent(
            ResultRow.key(result, keys),
            unused -> Stream.generate(ValueCounts.Builder::new).limit(measures.size()).toList());
    for (int i = 0; i < measures.size(); i++) {
      Object value = result.get(measures.get(i));
      if (value != null) {
        builders.get(i).add(ValueText.toDouble(value), 1);
      }
    }
  }

  private boolean isFull() {
    return rows * measures.size() > MAX_VALUES || samples.size() > MAX_KEYS;
  }

  DistributionSet distributions() {
    if (isFull()) {
      throw CollectedResult.nothingToDraw(
          "The result has over %s or %s. Select fewer."
              .formatted(
                  NumberRounding.count(MAX_VALUES, "value"),
                  NumberRounding.count(MAX_KEYS, "key")));
    }
    if (distributions == null) {
      List<MeasureDistribution> all = new ArrayList<>();
      samples.forEach(
          (key, builders) -> {
            for (int i = 0; i < measures.size(); i++) {
              ValueCounts sample = builders.get(i).build();
              all.add(
                  MeasureDistribution.of(
                      key, fields.get(measures.get(i)), sample, sample.size(), Optional.empty()));
            }
          });
      long most = all.stream().mapToLong(MeasureDistribution::presentWorlds).max().orElse(0);
      distributions =
          new DistributionSet(
              keys.stream().map(fields::get).toList(), all, most, "row", Double.NaN, List.of());
    }
    return distributions;
  }
}
