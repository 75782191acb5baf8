package org.ulamdb.oracle;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The decisions that make one generated query. They form a tree, and each is drawn from its place
 * in the tree, so forcing one to its first and simplest option leaves the other branches as they
 * were. That is how a failing query shrinks.
 */
final class Choices {
  record Option<T>(int weight, Supplier<T> make) {}

  private final Set<Long> forced;
  private final List<Long> taken = new ArrayList<>();
  private SplittableRandom places;

  /** The decisions of a seed, but with the first option at the given places. */
  Choices(long seed, Set<Long> forced) {
    this.forced = forced;
    this.places = new SplittableRandom(seed);
  }

  /** An option of weight 0 is never taken. */
  static <T> Option<T> option(int weight, Supplier<T> make) {
    return new Option<>(weight, make);
  }

  /** The places of the decisions that could be simpler, outermost first. */
  List<Long> taken() {
    return taken;
  }

  /** Takes one of some options, of which the first is the simplest. */
  @SafeVarargs
  final <T> T oneOf(Option<T>... options) {
    List<Option<T>> open = new ArrayList<>();
    for (Option<T> option : options) {
      if (option.weight() > 0) {
        open.add(option);
      }
    }
    return take(open);
  }

  <T> T pick(List<T> values) {
    return take(values.stream().map(value -> option(1, () -> value)).toList());
  }

  String word(String... words) {
    return pick(List.of(words));
  }

  /** With a chance in percent, some text; else none. */
  String maybe(int percent, Supplier<String> text) {
    return oneOf(option(100 - percent, () -> ""), option(percent, text));
  }

  /** From {@code least} to {@code most} values. */
  <T> List<T> several(int least, int most, Supplier<T> make) {
    return take(
        IntStream.rangeClosed(least, most)
            .mapToObj(size -> option(1, () -> repeat(size, make)))
            .toList());
  }

  private static <T> List<T> repeat(int size, Supplier<T> make) {
    return IntStream.range(0, size).mapToObj(i -> make.get()).toList();
  }

  private <T> T take(List<Option<T>> options) {
    SplittableRandom siblings = places;
    long place = siblings.nextLong();
    places = new SplittableRandom(place);
    int ticket = places.nextInt(options.stream().mapToInt(Option::weight).sum());
    int index = 0;
    for (; ticket >= options.get(index).weight(); index++) {
      ticket -= options.get(index).weight();
    }
    if (forced.contains(place)) {
      index = 0;
    } else if (index > 0) {
      taken.add(place);
    }
    T value = options.get(index).make().get();
    places = siblings;
    return value;
  }
}
