package org.ulamdb.cli.result;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.DataType;
import org.ulamdb.cli.format.NumberRounding;
import org.ulamdb.cli.format.ResultRow;
import org.ulamdb.cli.format.ValueText;
import org.ulamdb.estimate.ColumnLayout;
import org.ulamdb.estimate.OutputForm;
import org.ulamdb.estimate.QuantilesForm;
import org.ulamdb.estimate.plot.PlotListener;
import org.ulamdb.estimate.plot.PlottedFit;
import org.ulamdb.estimate.plot.PlottedSample;
import org.ulamdb.estimate.plot.PlottingPositions;
import org.ulamdb.estimate.statistics.MeasureSample;
import org.ulamdb.estimate.statistics.SampleMoments;

/**
 * Keeps the samples and fits that one statement shows. A sample is cut down to a few thousand of
 * its order statistics.
 */
public final class PlotCollector implements PlotListener {
  /** The most samples of one estimate, and the most groups of a fit. Of more, none is kept. */
  public static final int MOST = 24;

  private static final int STEPS = 4000;
  private static final List<Double> USUAL_LEVELS = List.of(0.05, 0.25, 0.5, 0.75, 0.95, 0.99);

  private final Map<Source, Samples> estimates = new LinkedHashMap<>();
  private final List<PlottedFit> fits = new ArrayList<>();

  private record Source(OutputForm form, ColumnLayout layout) {
    List<Double> levels() {
      return form instanceof QuantilesForm quantiles ? quantiles.levels() : List.of();
    }

    List<ColumnSchema> keyFields() {
      return layout.keys().stream().map(layout.fields()::get).toList();
    }
  }

  private static final class Samples {
    final List<MeasureDistribution> kept = new ArrayList<>();
    int count;
    int worlds;
    boolean inTail;

    /** Whether they are of several estimates with the same columns, as in a UNION. */
    boolean isAmbiguous() {
      return kept.stream().map(each -> List.of(each.key(), each.measure())).distinct().count()
          < kept.size();
    }
  }

  @Override
  public synchronized void sampled(PlottedSample shown) {
    Source source = new Source(shown.form(), shown.layout());
    Samples samples = estimates.computeIfAbsent(source, unused -> new Samples());
    samples.worlds = shown.sample().worlds();
    samples.inTail = shown.tail().isPresent();
    if (++samples.count > MOST) {
      samples.kept.clear();
    } else if (!shown.sample().isEmpty()) {
      samples.kept.add(sketch(shown, source.levels()));
    }
  }

  private static MeasureDistribution sketch(PlottedSample shown, List<Double> chosen) {
    MeasureSample sample = shown.sample();
    int size = (int) Math.max(1, Math.round(sample.presence() * sample.worlds()));
    int[] ranks = PlottingPositions.ranks(size, STEPS);
    List<Double> levels = new ArrayList<>();
    IntStream.of(ranks).forEach(rank -> levels.add(PlottingPositions.level(rank, size)));
    levels.addAll(USUAL_LEVELS);
    levels.addAll(chosen);
    double[] values = sample.quantiles(levels);
    ValueCounts.Builder counts = new ValueCounts.Builder();
    // Each value stands for the ranks that are nearest to its own.
    for (int i = 0, taken = 0; i < ranks.length; i++) {
      int last = i + 1 < ranks.length ? (ranks[i] + ranks[i + 1]) >>> 1 : size;
      counts.add(values[i], last - taken);
      taken = last;
    }
    Map<Double, Double> quantiles = new HashMap<>();
    for (int i = ranks.length; i < values.length; i++) {
      quantiles.put(levels.get(i), values[i]);
    }
    return new MeasureDistribution(
        new ResultRow(new ArrayList<>(shown.key())),
        new ColumnSchema(shown.measure(), DataType.DOUBLE),
        counts.build(),
        size,
        sample.mean(),
        quantiles,
        shown.tail());
  }

  @Override
  public synchronized void fitted(int groups, Supplier<PlottedFit> fit) {
    if (groups <= MOST && fits.size() < MOST) {
      fits.add(fit.get());
    }
  }

  synchronized List<String> worlds() {
    return estimates.values().stream()
        .map(
            samples ->
                NumberRounding.count(samples.worlds, "world")
                    + (samples.inTail ? " in the tail" : ""))
        .distinct()
        .toList();
  }

  /**
   * Those of the result's own estimate, or else of the statement's only one. A query over an
   * estimate may leave keys and measures out, and a chart must not bring them back.
   */
  synchronized Optional<DistributionSet> distributions(CollectedResult result) {
    List<Source> sources =
        result
            .estimate()
            .map(own -> List.of(new Source(own.form(), own.layout())))
            .orElseGet(() -> List.copyOf(estimates.keySet()));
    Samples samples = sources.size() == 1 ? estimates.get(sources.get(0)) : null;
    if (samples == null || samples.isAmbiguous()) {
      return Optional.empty();
    }
    Source source = sources.get(0);
    List<MeasureDistribution> listed = new ArrayList<>(samples.kept);
    if (result.hasAllRows() && (result.estimate().isEmpty() || !source.form.listsRows())) {
      listed =
          inOrderOfRows(
              listed,
              each ->
                  firstRow(
                      result, source.keyFields(), each.key(), "measure", each.measure().name()));
    }
    listed.replaceAll(each -> each.withType(typeOf(each, source, result)));
    return listed.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new DistributionSet(
                source.keyFields(),
                listed,
                samples.worlds,
                "world",
                result.confidence(),
                source.levels()));
  }

  /** QUANTILES samples times as numbers, and only its rows show what they were. */
  private static DataType typeOf(
      MeasureDistribution sample, Source source, CollectedResult result) {
    SampleMoments range = sample.sample().moments();
    for (int column = 0; column < result.fields().size() && !source.levels().isEmpty(); column++) {
      ColumnSchema field = result.fields().get(column);
      int index = column;
      if (ValueText.isTime(field.type())
          && !source.keyFields().contains(field)
          && result.ends().rows().stream()
              .anyMatch(
                  row ->
                      row.number(index) > range.min() - 1 && row.number(index) < range.max() + 1)) {
        return field.type();
      }
    }
    return source.layout.measures().stream()
        .map(source.layout.fields()::get)
        .filter(field -> field.name().equals(sample.measure().name()))
        .findFirst()
        .orElse(sample.measure())
        .type();
  }

  /** The fits of the groups and families that the result lists. */
  synchronized List<PlottedFit> fits(CollectedResult result) {
    if (!result.hasAllRows() || Stream.of("family", "distribution", "aic").noneMatch(result::has)) {
      return List.of();
    }
    List<PlottedFit> listed = new ArrayList<>();
    for (PlottedFit fit : fits) {
      List<PlottedFit.Candidate> candidates =
          inOrderOfRows(fit.candidates(), each -> firstRow(result, fit, each));
      if (!candidates.isEmpty()) {
        listed.add(
            new PlottedFit(
                fit.keyFields(),
                fit.key(),
                fit.size(),
                fit.levels(),
                fit.observed(),
                candidates.subList(0, (int) Math.min(candidates.size(), result.ends().count()))));
      }
    }
    return inOrderOfRows(listed, fit -> firstRow(result, fit, fit.candidates().get(0)));
  }

  private static int firstRow(CollectedResult result, PlottedFit fit, PlottedFit.Candidate each) {
    return firstRow(
        result,
        fit.keyFields(),
        new ResultRow(new ArrayList<@Nullable Object>(fit.key())),
        "family",
        each.family());
  }

  /** The first row with a key and, if the result has such a column, with a name in it; or -1. */
  private static int firstRow(
      CollectedResult result,
      List<ColumnSchema> keyFields,
      ResultRow key,
      String column,
      String name) {
    List<Integer> keys = keyFields.stream().map(result.fields()::indexOf).toList();
    int named = result.column(column);
    return keys.contains(-1)
        ? -1
        : Iterables.indexOf(
            result.rows(),
            row -> row.select(keys).equals(key) && (named < 0 || name.equals(row.get(named))));
  }

  private static <T> List<T> inOrderOfRows(List<T> all, ToIntFunction<T> firstRow) {
    return all.stream()
        .map(each -> Map.entry(firstRow.applyAsInt(each), each))
        .filter(entry -> entry.getKey() >= 0)
        .sorted(Map.Entry.comparingByKey())
        .map(Map.Entry::getValue)
        .collect(Collectors.toCollection(ArrayList::new));
  }
}
