package org.ulamdb.estimate;

import com.google.common.collect.Iterables;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.spi.UlamException;

/**
 * A joint form for a method that samples other worlds for each key, as DOMAIN does. What must be in
 * the same worlds has been pivoted into the measures of one row, and is turned back into keys here.
 * The row's last measure counts the rows that found no place in it.
 *
 * @param unpivoted the layout that the form expects
 * @param cells for the key of a pivoted row, the keys that it holds, each with the places of its
 *     measures in that row, or −1
 * @param check fails unless the row's worlds suit the form
 */
public record PivotedForm(
    JointForm form,
    ColumnLayout unpivoted,
    Function<GroupKey, Map<GroupKey, List<Integer>>> cells,
    BiConsumer<JointSample, GroupKey> check)
    implements JointForm {
  @Override
  public String keyword() {
    return form.keyword();
  }

  @Override
  public List<ColumnSchema> fields(ColumnLayout layout) {
    return form.fields(unpivoted);
  }

  @Override
  public int labels(ColumnLayout layout) {
    return form.labels(unpivoted);
  }

  @Override
  public List<Integer> leadingSortColumns(ColumnLayout layout) {
    return form.leadingSortColumns(unpivoted);
  }

  @Override
  public boolean sortsDescending(int column) {
    return form.sortsDescending(column);
  }

  /** Takes the weighted worlds of one pivoted row. */
  @Override
  public Findings analyse(ColumnLayout layout, JointSample sample) {
    WeightedWorlds worlds = (WeightedWorlds) sample;
    GroupKey row = Iterables.getOnlyElement(worlds.keys());
    Map<GroupKey, List<Integer>> places = cells.apply(row);
    requireAllPlaced(worlds, row, places, layout.measures().size());
    check.accept(worlds, row);
    double[] none = new double[worlds.size()];
    Arrays.fill(none, Double.NaN);
    Map<GroupKey, double[][]> byKey = new HashMap<>();
    places.forEach(
        (key, measures) ->
            byKey.put(
                key,
                measures.stream()
                    .map(measure -> measure < 0 ? none : worlds.values(row, measure))
                    .toArray(double[][]::new)));
    return form.analyse(unpivoted, new WeightedWorlds(byKey, worlds.design(), worlds.confidence()));
  }

  private void requireAllPlaced(
      JointSample worlds, GroupKey row, Map<GroupKey, List<Integer>> places, int measures) {
    Set<Integer> placed =
        places.values().stream().flatMap(List::stream).collect(Collectors.toSet());
    boolean unplaced =
        IntStream.range(0, measures - 1)
            .filter(measure -> !placed.contains(measure))
            .anyMatch(
                measure -> !Arrays.stream(worlds.values(row, measure)).allMatch(Double::isNaN));
    if (unplaced || Arrays.stream(worlds.values(row, measures - 1)).anyMatch(rows -> rows > 0)) {
      throw UlamException.invalidData(
          "Under DOMAIN, %s needs one row for each key in a world, but the tail has several, or a key that is too rare to be known beforehand. Aggregate the rows, and LEFT JOIN them to an ordinary table of all keys."
              .formatted(keyword()));
    }
  }
}
