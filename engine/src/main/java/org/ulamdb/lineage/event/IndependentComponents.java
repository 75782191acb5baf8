package org.ulamdb.lineage.event;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.ulamdb.lineage.VariableKeys;

/**
 * Connected components by union-find: the smallest groups of things that share no variable, and so
 * are independent.
 */
public final class IndependentComponents {
  /** Up to here, comparing each pair is quicker than numbering the variables. */
  private static final int FEW = 6;

  private IndependentComponents() {}

  /** The groups in the order of their first members, which keep their order too. */
  public static <T> List<List<T>> of(List<T> things, Function<T, long[]> variables) {
    int count = things.size();
    if (count < 2) {
      return count == 0 ? List.of() : List.of(things);
    }
    int[] parents = new int[count];
    Arrays.setAll(parents, i -> i);
    if (count <= FEW) {
      for (int i = 1; i < count; i++) {
        for (int j = 0; j < i; j++) {
          if (VariableKeys.overlap(
              variables.apply(things.get(i)), variables.apply(things.get(j)))) {
            unite(parents, i, j);
          }
        }
      }
    } else {
      long[] all = VariableKeys.union(things, variables);
      int[] owners = new int[all.length];
      Arrays.fill(owners, -1);
      for (int i = 0; i < count; i++) {
        for (long key : variables.apply(things.get(i))) {
          int place = Arrays.binarySearch(all, key);
          owners[place] = owners[place] < 0 ? i : owners[place];
          unite(parents, i, owners[place]);
        }
      }
    }
    List<List<T>> groups = new ArrayList<>();
    int[] groupOf = new int[count];
    for (int i = 0; i < count; i++) {
      int root = root(parents, i);
      if (root == i) {
        groupOf[i] = groups.size();
        groups.add(new ArrayList<>(1));
      }
      groups.get(groupOf[root]).add(things.get(i));
    }
    return groups;
  }

  private static void unite(int[] parents, int first, int second) {
    int one = root(parents, first);
    int other = root(parents, second);
    parents[Math.max(one, other)] = Math.min(one, other);
  }

  private static int root(int[] parents, int member) {
    int at = member;
    while (parents[at] != at) {
      parents[at] = parents[parents[at]];
      at = parents[at];
    }
    return at;
  }
}
