package org.ulamdb.estimate.comparison;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.ulamdb.estimate.GroupKey;
import org.ulamdb.estimate.MessageNumbers;
import org.ulamdb.grammar.NearMiss;
import org.ulamdb.spi.UlamException;

/** Chooses the value of the compared key against which the others are set. */
public sealed interface Baseline {
  /** Takes the values that the key has, in their order. There is at least one. */
  @Nullable Object choose(String column, List<@Nullable Object> values);

  /** The first of some preferred values that the key has, or else its least value. */
  record First(List<@Nullable Object> preferred) implements Baseline {
    @Override
    public @Nullable Object choose(String column, List<@Nullable Object> values) {
      Set<@Nullable Object> known = new HashSet<>(values);
      for (Object value : preferred) {
        if (known.contains(value)) {
          return value;
        }
      }
      return values.get(0);
    }
  }

  /** The value that equals a constant, which is of the key's type or else a number. */
  record Named(@Nullable Object constant, UlamException.Position where) implements Baseline {
    private static final int MOST_LISTED = 10;

    @Override
    public @Nullable Object choose(String column, List<@Nullable Object> values) {
      for (Object value : values) {
        if (matches(value)) {
          return value;
        }
      }
      String listed =
          values.stream().limit(MOST_LISTED).map(GroupKey::literal).collect(joining(", "));
      String hint =
          constant instanceof String
              ? NearMiss.hint(
                  GroupKey.literal(constant), values.stream().map(GroupKey::literal).toList())
              : "";
      throw UlamException.invalidStatement(
              "There is no baseline %s = %s in the result. The values of %s are %s%s.%s"
                  .formatted(
                      column,
                      GroupKey.literal(constant),
                      column,
                      listed,
                      values.size() > MOST_LISTED
                          ? " and " + MessageNumbers.count(values.size() - MOST_LISTED, "other")
                          : "",
                      hint))
          .at(where);
    }

    private boolean matches(@Nullable Object value) {
      if (!(value instanceof Number left && constant instanceof Number right)) {
        return Objects.equals(value, constant);
      }
      return (left instanceof Double || right instanceof Double)
          ? left.doubleValue() == right.doubleValue()
          : new BigDecimal(left.toString()).compareTo(new BigDecimal(right.toString())) == 0;
    }
  }
}
