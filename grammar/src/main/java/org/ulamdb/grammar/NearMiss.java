package org.ulamdb.grammar;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;

/** Finds what a misspelt word probably meant. */
public final class NearMiss {
  private static final int MAX_SUGGESTIONS = 3;
  private static final DamerauLevenshteinDistance DISTANCE = new DamerauLevenshteinDistance();

  private NearMiss() {}

  /** The candidates that are a slip or two away from a word, nearest first. */
  public static List<String> of(String word, Collection<String> candidates) {
    int allowed = word.length() == 1 ? 0 : Math.min(3, (word.length() + 3) / 4);
    return candidates.stream()
        .distinct()
        .filter(candidate -> distance(word, candidate) <= allowed)
        .sorted(
            Comparator.comparingInt((String candidate) -> distance(word, candidate))
                .thenComparing(Comparator.naturalOrder()))
        .limit(MAX_SUGGESTIONS)
        .toList();
  }

  /** A sentence to append to a message, with its leading space, or nothing if no word is near. */
  public static String hint(String word, Collection<String> candidates) {
    List<String> near = of(word, candidates);
    return near.isEmpty() ? "" : " Did you mean " + String.join(" or ", near) + "?";
  }

  private static int distance(String left, String right) {
    return DISTANCE.apply(left.toLowerCase(Locale.ROOT), right.toLowerCase(Locale.ROOT));
  }
}
