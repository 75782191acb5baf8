package org.ulamdb.vg.family;

import java.util.ArrayList;
import java.util.Arrays;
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
import org.ulamdb.random.Kernels;
import org.ulamdb.spi.UlamException;
import org.ulamdb.vg.InvalidParameterException;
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

  /** A text, with a bit for each argument after it that is not NULL. */
  private record Usage(String text, int given) {}

  private record Signature(String family, List<Scalar> scalars) {}

  /** The family's arguments are the text's own, and then the call's at some positions. */
  private record Target<T>(T computer, List<ColumnVector> spelled, int[] passed) {}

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
    if (count > 0 && !vectors[0].isNull(0) && endOfRun(vectors, 0, count) == count) {
      Target<T> target = target(usage(vectors, 0));
      ColumnVector values =
          computation.apply(target.computer(), arguments(target, vectors), null, count);
      toDoubles(values, count, result);
      return;
    }
    result.reset(count);
    Map<Usage, IntStream.Builder> groups = new LinkedHashMap<>();
    for (int start = 0, end; start < count; start = end) {
      end = endOfRun(vectors, start, count);
      if (vectors[0].isNull(start)) {
        Arrays.fill(result.writeNulls(), start, end, true);
      } else {
        IntStream.Builder group =
            groups.computeIfAbsent(usage(vectors, start), key -> IntStream.builder());
        for (int i = start; i < end; i++) {
          group.add(i);
        }
      }
    }
    ColumnVector converted = new ColumnVector(DataType.DOUBLE);
    groups.forEach(
        (usage, group) -> {
          int[] positions = group.build().toArray();
          Target<T> target = target(usage);
          ColumnVector[] arguments = arguments(target, vectors);
          Arrays.setAll(arguments, i -> select(arguments[i], positions));
          ColumnVector values =
              computation.apply(target.computer(), arguments, positions, positions.length);
          toDoubles(values, positions.length, converted);
          result.scatter(converted, positions, positions.length);
        });
  }

  /** What computes the values for constant arguments whose text is not NULL, and its arguments. */
  <R> R withConstants(ColumnVector[] vectors, BiFunction<T, ColumnVector[], R> action) {
    Target<T> target = target(usage(vectors, 0));
    return action.apply(target.computer(), arguments(target, vectors));
  }

  /** Some values, as a constant if they are all equal, so that they share one distribution. */
  private static ColumnVector select(ColumnVector vector, int[] positions) {
    ColumnVector selected = new ColumnVector(DataType.DOUBLE);
    selected.gather(vector, positions, positions.length);
    double[] values = selected.doubles();
    if (!selected.isConstant()
        && !selected.hasNulls()
        && Arrays.equals(values, 1, positions.length, values, 0, positions.length - 1)) {
      selected.markConstant();
    }
    return selected;
  }

  /** The end of the positions, from one on, that have the same text and the same NULLs. */
  private int endOfRun(ColumnVector[] vectors, int start, int count) {
    int end = count;
    for (int argument = 0; argument < scalars.size(); argument++) {
      ColumnVector vector = vectors[argument];
      if (!vector.isConstant() && (argument == 0 || vector.hasNulls())) {
        int i = start + 1;
        while (i < end
            && vector.isNull(i) == vector.isNull(start)
            && (argument > 0
                || vector.isNull(i)
                || vector.getObject(i).equals(vector.getObject(start)))) {
          i++;
        }
        end = i;
      }
    }
    return end;
  }

  private Usage usage(ColumnVector[] vectors, int position) {
    int given = 0;
    for (int argument = 1; argument < scalars.size(); argument++) {
      given |= vectors[argument].isNull(position) ? 0 : 1 << argument;
    }
    return new Usage((String) vectors[0].getObject(position), given);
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
      Kernels.forBlock(size).toDoubles(values.longs(), result.doubles(), size);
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
