package org.ulamdb.bundle;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.apache.commons.lang3.SerializationUtils;
import org.junit.jupiter.api.Test;
import org.ulamdb.exec.Workers;

class RowBufferTest {
  private static final int ROWS = 50_000;
  private static final long MEMORY = 2 << 20;
  private static final List<Type> TYPES =
      List.of(Type.BIGINT, Type.DOUBLE, Type.VARCHAR, Type.decimal(38, 2), Type.ARRAY);

  private final AtomicLong heldByAll = new AtomicLong();

  private static List<Object> row(int n) {
    List<Object> values =
        Arrays.asList(
            (long) -n,
            n / 7.0,
            "é😀".repeat(n % 3),
            BigDecimal.valueOf(n - 99).scaleByPowerOfTen(n % 30).setScale(2),
            Arrays.asList(Arrays.copyOf(new Double[] {(double) n}, n % 3)));
    if (n % 11 < values.size() && n % 10_000 < 3000) {
      values.set(n % 11, null);
    }
    return values;
  }

  private static RowBuffer filled(RowSpace space) {
    RowBuffer rows = new RowBuffer(TYPES, space);
    for (int n = 0; n < ROWS; n++) {
      List<Object> values = row(rows.addRow());
      for (int column = 0; column < values.size(); column++) {
        Boxes.set(rows.chunk(n)[column], RowBuffer.position(n), values.get(column));
      }
    }
    return rows;
  }

  private static boolean holds(RowBuffer rows, int n) {
    return Arrays.stream(rows.chunk(n))
        .map(column -> Boxes.get(column, RowBuffer.position(n)))
        .toList()
        .equals(row(n));
  }

  @Test
  void spilledRowsComeBackInAnyOrderOnAnyThread() {
    try (RowSpace space = new RowSpace(MEMORY, heldByAll, () -> {})) {
      RowBuffer rows = filled(space);
      assertThat(rows.isSpilled()).isTrue();
      assertThat(space.held()).isBetween(1L, MEMORY);
      Workers.forEach(
          3,
          3,
          task -> {
            IntStream order =
                task == 0 ? new Random(1).ints(300, 0, ROWS) : IntStream.range(0, ROWS);
            assertThat(order.filter(n -> !holds(rows, n)).toArray()).isEmpty();
          });
      RowBuffer sent = SerializationUtils.clone(rows);
      assertThat(IntStream.range(0, sent.size()).filter(n -> holds(sent, n)).count())
          .isEqualTo(ROWS);
    }
    assertThat(heldByAll).hasValue(0);
  }

  @Test
  void theRowsOfAllStatementsShareTheMemory() {
    long memory = 32 << 20;
    try (RowSpace first = new RowSpace(memory, heldByAll, () -> {});
        RowSpace second = new RowSpace(memory, heldByAll, () -> {})) {
      assertThat(filled(first).isSpilled()).isFalse();
      assertThat(filled(second).isSpilled()).isTrue();
      first.releaseTo(0);
      assertThat(heldByAll).hasValue(second.held());
    }
  }
}
