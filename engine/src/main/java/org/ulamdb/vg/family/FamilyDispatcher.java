package org.ulamdb.vg.family;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.random.LongConversions;
import org.ulamdb.spi.UlamException;
import org.ulamdb.vg.InvalidParameterException;
import org.ulamdb.vg.NumericArguments;
import org.ulamdb.vg.ParameterErrors;
import org.ulamdb.vg.VgFunction.Scalar;

/**
 * Divides the positions of a {@link FamilyByName} call into groups that name the same family with
 * the same arguments, and has each group computed at once. One thread uses it.
 *
 * @param <T> what computes a family's values
 */
final class FamilyDispatcher<T> {
  /** Past this many texts, those that have been read are forgotten. */
  private static final int MAX_TEXTS = 100_000;

  private final List<Scalar> scalars;
  private final BiFunction<DistributionFamily, List<Scalar>, T> binder;
  private final Map<Usage, Target<T>> byUsage = new HashMap<>();
  private final Map<Signature, T> bySignature = new HashMap<>();
  private final ColumnVector converted = new ColumnVector(DataType.DOUBLE);

  /** A text, with a bit for each argument after it that is not NULL. */
  private record Usage(String text, int given) {}

  private record Signature(String family, List<Scalar> scalars) {}

  /** The family's arguments are the text's own, and then the call's at some positions. */
  private record Target<T>(T computer, List<ColumnVector> spelled, int[] passed) {}

  private static final class Group {
    final Usage usage;
    int[] positions = new int[4];
    int size;

    Group(Usage usage) {
      this.usage = usage;
    }

    void add(int position) {
      positions = Ints.ensureCapacity(positions, size + 1, size);
      positions[size++] = position;
    }
  }

  /** Computes a group. */
  @FunctionalInterface
  interface Computation<T> {
    /**
     * Returns the values, as DOUBLE or as integers, in a vector that the next call may overwrite.
     *
     * @param positions those of the group, or null if it has all
     */
    ColumnVector apply(T computer, ColumnVector[] arguments, int @Nullable [] positions, int count);
  }

  /** Takes the call's arguments, of which the first is the text. */
  FamilyDispatcher(List<Scalar> scalars, BiFunction<DistributionFamily, List<Scalar>, T> binder) {
    this.scalars = scalars;
    this.binder = binder;
  }

  /**
   * Resets and fills a DOUBLE result.
   *
   * @param vectors the call's arguments, and any further ones, which every group gets last
   */
  void dispatch(
      ColumnVector[] vectors, int count, Computation<T> computation, ColumnVector result) {
    if (count > 0 && !vectors[0].isNull(0) && isUniform(vectors)) {
      Target<T> target = target(usage(vectors, 0));
      toDoubles(
          computation.apply(target.computer(), arguments(target, vectors), null, count),
          count,
          result);
      return;
    }
    result.reset(count);
    for (Group group : groups(vectors, count, result)) {
      Target<T> target = target(group.usage);
      ColumnVector[] arguments = arguments(target, vectors);
      Arrays.setAll(
          arguments,
          i ->
              ArgumentSelection.gather(
                  arguments[i], group.positions, group.size, new ColumnVector(DataType.DOUBLE)));
      toDoubles(
          computation.apply(target.computer(), arguments, group.positions, group.size),
          group.size,
          converted);
      result.scatter(converted, group.positions, group.size);
    }
  }

  /** Whether all positions are known to have the same text and the same NULLs. */
  private boolean isUniform(ColumnVector[] vectors) {
    for (int argument = 0; argument < scalars.size(); argument++) {
      if (!vectors[argument].isConstant() && (argument == 0 || vectors[argument].hasNulls())) {
        return false;
      }
    }
    return true;
  }

  /** Divides the positions, and makes the result NULL at those whose text is. */
  private Collection<Group> groups(ColumnVector[] vectors, int count, ColumnVector result) {
    int[] named = IntStream.range(0, count).toArray();
    int size = count;
    if (vectors[0].hasNulls()) {
      NumericArguments.copyNulls(vectors[0], count, result);
      size = ArgumentSelection.unflagged(result.writeNulls(), count, named);
    }
    Map<Usage, Group> groups = new LinkedHashMap<>();
    Group last = null;
    for (int i = 0; i < size; i++) {
      String text = (String) vectors[0].getObject(named[i]);
      int given = given(vectors, named[i]);
      if (last == null || last.usage.given() != given || !last.usage.text().equals(text)) {
        last = groups.computeIfAbsent(new Usage(text, given), Group::new);
      }
      last.add(named[i]);
    }
    return groups.values();
  }

  /** What computes the values for constant arguments whose text is not NULL, and its arguments. */
  <R> R withConstants(ColumnVector[] vectors, BiFunction<T, ColumnVector[], R> action) {
    Target<T> target = target(usage(vectors, 0));
    return action.apply(target.computer(), arguments(target, vectors));
  }

  private Usage usage(ColumnVector[] vectors, int position) {
    return new Usage((String) vectors[0].getObject(position), given(vectors, position));
  }

  private int given(ColumnVector[] vectors, int position) {
    int given = 0;
    for (int argument = 1; argument < scalars.size(); argument++) {
      given |= vectors[argument].isNull(position) ? 0 : 1 << argument;
    }
    return given;
  }

  private Target<T> target(Usage usage) {
    if (byUsage.size() > MAX_TEXTS) {
      byUsage.clear();
    }
    return byUsage.computeIfAbsent(usage, this::resolve);
  }

  private Target<T> resolve(Usage usage) {
    SpelledCall spelled = SpelledCall.parse(FamilyByName.NAME, usage.text());
    IntPredicate isGiven = argument -> (usage.given() >> argument & 1) != 0;
    int lastUnnamed =
        IntStream.range(1, scalars.size())
            .filter(isGiven)
            .filter(i -> scalars.get(i).name() == null)
            .max()
            .orElse(0);
    int[] passed =
        IntStream.range(1, scalars.size()).filter(isGiven.or(i -> i < lastUnnamed)).toArray();
    if (lastUnnamed > 0 && !spelled.scalars().isEmpty()) {
      throw ParameterErrors.of(
          FamilyByName.NAME,
          "'%s' has its arguments, so no unnamed ones may follow it".formatted(usage.text()));
    }
    List<Scalar> all = new ArrayList<>(spelled.scalars());
    IntStream.of(passed).forEach(i -> all.add(new Scalar(scalars.get(i).name(), DataType.DOUBLE)));
    try {
      T computer =
          bySignature.computeIfAbsent(
              new Signature(spelled.family().name(), all),
              key -> binder.apply(spelled.family(), all));
      return new Target<>(computer, spelled.values(), passed);
    } catch (UlamException mismatch) {
      // The fault is in a row, which the executor is to name.
      throw new InvalidParameterException(FamilyByName.NAME + ": " + mismatch.getMessage());
    }
  }

  private ColumnVector[] arguments(Target<T> target, ColumnVector[] vectors) {
    List<ColumnVector> arguments = new ArrayList<>(target.spelled());
    for (int argument : target.passed()) {
      arguments.add(vectors[argument]);
    }
    arguments.addAll(Arrays.asList(vectors).subList(scalars.size(), vectors.length));
    return arguments.toArray(ColumnVector[]::new);
  }

  private static void toDoubles(ColumnVector values, int count, ColumnVector result) {
    int size = values.isConstant() ? 1 : count;
    result.reset(size);
    if (values.type().isInteger()) {
      LongConversions.toDoubles(values.longs(), result.doubles(), size);
    } else {
      System.arraycopy(values.doubles(), 0, result.doubles(), 0, size);
    }
    if (values.hasNulls()) {
      System.arraycopy(values.nulls(), 0, result.writeNulls(), 0, size);
    }
    if (values.isConstant()) {
      result.markConstant();
    }
  }
}
