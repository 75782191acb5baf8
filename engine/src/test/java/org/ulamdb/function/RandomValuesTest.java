package org.ulamdb.function;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.ulamdb.bundle.Type;
import org.ulamdb.bundle.Vector;
import org.ulamdb.function.Samples.Column;

/** The comparison with the store on long blocks of arbitrary values, where last bits matter. */
final class RandomValuesTest {
  private static final int COUNT = 131;

  private final SplittableRandom random = new SplittableRandom(1);

  @Test
  void castsAgreeToTheLastBit() throws SQLException {
    Column anyBits = column(Type.DOUBLE, () -> Double.longBitsToDouble(random.nextLong()));
    Column prices = column(Type.DOUBLE, () -> random.nextInt(-100_000, 100_000) / 1000.0);
    try (Store store = new Store()) {
      checkCast(store, anyBits, Type.VARCHAR);
      checkCast(store, prices, Type.VARCHAR);
      checkCast(store, prices, Type.decimal(5, 2));
      checkCast(store, prices, Type.decimal(38, 25));
      for (int scale : new int[] {0, 2, 19, 35}) {
        Column decimals =
            column(
                Type.decimal(38, scale),
                () ->
                    BigDecimal.valueOf(random.nextLong())
                        .multiply(
                            BigDecimal.valueOf(random.nextLong() >> random.nextInt(64), scale)));
        checkCast(store, decimals, Type.DOUBLE);
      }
    }
  }

  @Test
  void functionsOfDoublesAgree() throws SQLException {
    Column values =
        column(Type.DOUBLE, () -> Math.scalb(random.nextDouble(-1, 1), random.nextInt(-10, 10)));
    try (Store store = new Store()) {
      for (RealFunction function : RealFunction.values()) {
        assertThat(
                new Differential(store, function(function.symbol())::bind, List.of(values), false)
                    .run())
            .as(function.symbol())
            .isEmpty();
      }
      assertThat(
              new Differential(
                      store, function("round")::bind, List.of(values, Samples.literal(2)), true)
                  .run())
          .isEmpty();
    }
  }

  @Test
  void aLongListIsSearchedAndMayChangeBetweenBundles() {
    int items = 5_000;
    Kernel kernel =
        function("in")
            .bind(Collections.nCopies(items + 1, Argument.of(Type.BIGINT)))
            .kernel()
            .get();
    Vector[] arguments = new Vector[items + 1];
    arguments[0] = new Vector(Type.BIGINT).reset(COUNT);
    Arrays.setAll(arguments[0].longs(), i -> i + 1);
    Vector result = new Vector(Type.BOOLEAN);
    for (long step : new long[] {2, 2, 3}) {
      for (int item = 1; item <= items; item++) {
        arguments[item] = Vector.constant(Type.BIGINT, (items - item) * step);
      }
      kernel.apply(arguments, COUNT, result);
      assertThat(result.hasNulls()).isFalse();
      for (int i = 0; i < COUNT; i++) {
        assertThat(result.getLong(i)).isEqualTo((i + 1) % step == 0 ? 1 : 0);
      }
    }
  }

  private static void checkCast(Store store, Column from, Type to) {
    assertThat(
            new Differential(store, arguments -> Casts.bind(from.type(), to), List.of(from), true)
                .run())
        .as("%s to %s", from.type(), to)
        .isEmpty();
  }

  private static ScalarFunction function(String name) {
    return Functions.find(name).orElseThrow();
  }

  private static Column column(Type type, Supplier<Object> values) {
    return Samples.column(type, Stream.generate(values).limit(COUNT).toArray());
  }
}
