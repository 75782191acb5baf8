package org.ulamdb.method.evidence.sampling;

import com.google.common.collect.HashMultiset;
import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ulamdb.rare.tail.LatentTable;

/**
 * Worlds of equal weight from a posterior.
 *
 * @param roots by world, the independent draw that it descends from. Worlds with one root are a
 *     family, and depend on one another
 */
public record PosteriorWorlds(LatentTable numbers, int[] roots) {

  /** Takes worlds that each are their own root. */
  static PosteriorWorlds independent(LatentTable numbers, int count) {
    return new PosteriorWorlds(numbers, IntStream.range(0, count).toArray());
  }

  /** These worlds and then some others, which are independent of them. */
  PosteriorWorlds and(PosteriorWorlds others, long key) {
    int shift = families();
    return of(
        Stream.concat(rows(), others.rows()).toList(),
        IntStream.concat(
            Arrays.stream(roots), Arrays.stream(others.roots).map(root -> root + shift)),
        key);
  }

  private Stream<LatentTable.Row> rows() {
    return IntStream.range(0, roots.length).mapToObj(row -> new LatentTable.Row(numbers, row));
  }

  /** Copies some rows, and numbers their roots from 0. */
  static PosteriorWorlds of(List<LatentTable.Row> rows, IntStream roots, long key) {
    Map<Integer, Integer> numbered = new HashMap<>();
    return new PosteriorWorlds(
        LatentTable.of(rows, key),
        roots.map(root -> numbered.computeIfAbsent(root, unused -> numbered.size())).toArray());
  }

  public int families() {
    return Arrays.stream(roots).max().orElse(-1) + 1;
  }

  public boolean areIndependent() {
    return families() == roots.length;
  }

  /** The number of equally large families that the worlds are worth. */
  static double effectiveFamilies(int[] roots) {
    double squares =
        HashMultiset.create(Ints.asList(roots)).entrySet().stream()
            .mapToDouble(family -> (double) family.getCount() * family.getCount())
            .sum();
    return (double) roots.length * roots.length / squares;
  }
}
