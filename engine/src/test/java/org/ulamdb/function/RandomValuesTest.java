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
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.function.SampleValues.Column;
import org.ulamdb.function.library.ScalarFunctions;
import org.ulamdb.function.numeric.RealFunction;

/** The comparison with the store on long blocks of arbitrary values, where last bits matter. */
final class RandomValuesTest {
  private static final int COUNT = 131;

  private final SplittableRandom random = new SplittableRandom(1);

  @Test
  void castsAgreeToTheLastBit() throws SQLException {
    Column anyBits = column(DataType.DOUBLE, () -> Double.longBitsToDouble(random.nextLong()));
    Column prices = column(DataType.DOUBLE, () -> random.nextInt(-100_000, 100_000) / 1000.0);
    try (ReferenceStore store = new ReferenceStore()) {
      checkCast(store, anyBits, DataType.VARCHAR);
      checkCast(store, prices, DataType.VARCHAR);
      checkCast(store, prices, DataType.decimal(5, 2));
      checkCast(store, prices, DataType.decimal(38, 25));
      for (int scale : new int[] {0, 2, 19, 35}) {
        Column decimals =
            column(
                DataType.decimal(38, scale),
                () ->
                    BigDecimal.valueOf(random.nextLong())
                        .multiply(
                            BigDecimal.valueOf(random.nextLong() >> random.nextInt(64), scale)));
        checkCast(store, decimals, DataType.DOUBLE);
      }
    }
  }

  @Test
  void functionsOfDoublesAgree() throws SQLException {
    Column values =
        column(
            DataType.DOUBLE, () -> Math.scalb(random.nextDouble(-1, 1), random.nextInt(-10, 10)));
    try (ReferenceStore store = new ReferenceStore()) {
      for (RealFunction function : RealFunction.values()) {
        assertThat(
                new DifferentialCheck(
                        store, function(function.symbol())::bind, List.of(values), false)
                    .run())
            .as(function.symbol())
            .isEmpty();
      }
      assertThat(
              new DifferentialCheck(
                      store,
                      function("round")::bind,
                      List.of(values, SampleValues.literal(2)),
                      true)
                  .run())
          .isEmpty();
    }
  }

  @Test
  void aLongListIsSearchedAndMayChangeBetweenBundles() {
    int items = 5_000;
    ScalarKernel kernel =
        function("in")
            .bind(Collections.nCopies(items + 1, ScalarArgument.of(DataType.BIGINT)))
            .kernel()
            .get();
    ColumnVector[] arguments = new ColumnVector[items + 1];
    arguments[0] = new ColumnVector(DataType.BIGINT).reset(COUNT);
    Arrays.setAll(arguments[0].longs(), i -> i + 1);
    ColumnVector result = new ColumnVector(DataType.BOOLEAN);
    for (long step : new long[] {2, 2, 3}) {
      for (int item = 1; item <= items; item++) {
        arguments[item] = ColumnVector.constant(DataType.BIGINT, (items - item) * step);
      }
      kernel.apply(arguments, COUNT, result);
      assertThat(result.hasNulls()).isFalse();
      for (int i = 0; i < COUNT; i++) {
        assertThat(result.getLong(i)).isEqualTo((i + 1) % step == 0 ? 1 : 0);
      }
    }
  }

  private static void checkCast(ReferenceStore store, Column from, DataType to) {
    assertThat(
            new DifferentialCheck(
                    store, arguments -> Casts.bind(from.type(), to), List.of(from), true)
                .run())
        .as("%s to %s", from.type(), to)
        .isEmpty();
  }

  private static ScalarFunction function(String name) {
    return ScalarFunctions.find(name).orElseThrow();
  }

  private static Column column(DataType type, Supplier<Object> values) {
    return SampleValues.column(type, Stream.generate(values).limit(COUNT).toArray());
  }
}
