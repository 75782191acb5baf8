package org.ulamdb.oracle;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ulamdb.testing.Answer;

/** Compares rows: doubles to rounding, all else exactly. */
final class Rows {
  /** Relative, but absolute below 1, since a sum that cancels has no correct digits. */
  private static final double TOLERANCE = 1e-9;

  private Rows() {}

  /** Demands the same rows equally often, in any order. */
  static void requireSame(
      String subject, List<List<@Nullable Object>> expected, List<List<@Nullable Object>> actual) {
    List<List<@Nullable Object>> missing = new ArrayList<>(expected);
    List<List<@Nullable Object>> extra = new ArrayList<>();
    for (List<@Nullable Object> row : actual) {
      IntStream.range(0, missing.size())
          .filter(index -> match(missing.get(index), row))
          .findFirst()
          .ifPresentOrElse(missing::remove, () -> extra.add(row));
    }
    if (!missing.isEmpty() || !extra.isEmpty()) {
      throw new AssertionError(
          "%s lacks%n%sand has too many of%n%s"
              .formatted(subject, Answer.describe(missing), Answer.describe(extra)));
    }
  }

  static void requireAmong(
      String subject, List<List<@Nullable Object>> all, List<List<@Nullable Object>> wanted) {
    List<List<@Nullable Object>> missing =
        wanted.stream().filter(row -> all.stream().noneMatch(each -> match(row, each))).toList();
    if (!missing.isEmpty()) {
      throw new AssertionError(subject + " lack\n" + Answer.describe(missing));
    }
  }

  static void requireSameInOrder(
      String subject, List<List<@Nullable Object>> expected, List<List<@Nullable Object>> actual) {
    requireSame(subject, expected, actual);
    for (int i = 0; i < expected.size(); i++) {
      if (!match(expected.get(i), actual.get(i))) {
        throw new AssertionError(
            "%s has %s as row %s, not %s."
                .formatted(subject, actual.get(i), i + 1, expected.get(i)));
      }
    }
  }

  /** The rows of one world in the output of WORLDS, without the world's number. */
  static List<List<@Nullable Object>> ofWorld(Answer worlds, int world) {
    return worlds.rows().stream()
        .filter(row -> Long.valueOf(world).equals(row.get(0)))
        .map(row -> row.subList(1, row.size()))
        .toList();
  }

  private static boolean match(List<@Nullable Object> expected, List<@Nullable Object> actual) {
    return expected.size() == actual.size()
        && IntStream.range(0, expected.size()).allMatch(i -> equal(expected.get(i), actual.get(i)));
  }

  private static boolean equal(@Nullable Object expected, @Nullable Object actual) {
    if (!(expected instanceof Number first && actual instanceof Number second)) {
      return Objects.equals(expected, actual);
    }
    if (first instanceof Double || second instanceof Double) {
      double wanted = first.doubleValue();
      return Double.isFinite(wanted)
          ? Math.abs(wanted - second.doubleValue()) <= TOLERANCE * Math.max(1, Math.abs(wanted))
          : Double.compare(wanted, second.doubleValue()) == 0;
    }
    return new BigDecimal(first.toString()).compareTo(new BigDecimal(second.toString())) == 0;
  }
}
