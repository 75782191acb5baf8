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
import org.ulamdb.exec.runtime.WorkerThreads;

class RowBufferTest {
  private static final int ROWS = 50_000;
  private static final long MEMORY = 2 << 20;
  private static final List<DataType> TYPES =
      List.of(
          DataType.BIGINT,
          DataType.DOUBLE,
          DataType.VARCHAR,
          DataType.decimal(38, 2),
          DataType.ARRAY);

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

  private static RowBuffer filled(RowBufferPool space) {
    RowBuffer rows = new RowBuffer(TYPES, space);
    for (int n = 0; n < ROWS; n++) {
      List<Object> values = row(rows.addRow());
      for (int column = 0; column < values.size(); column++) {
        BoxedValues.set(rows.chunk(n)[column], RowBuffer.position(n), values.get(column));
      }
    }
    return rows;
  }

  private static boolean holds(RowBuffer rows, int n) {
    return Arrays.stream(rows.chunk(n))
        .map(column -> BoxedValues.get(column, RowBuffer.position(n)))
        .toList()
        .equals(row(n));
  }

  @Test
  void spilledRowsComeBackInAnyOrderOnAnyThread() {
    try (RowBufferPool space = new RowBufferPool(MEMORY, heldByAll)) {
      RowBuffer rows = filled(space);
      assertThat(rows.isSpilled()).isTrue();
      assertThat(space.held()).isBetween(1L, MEMORY);
      WorkerThreads.forEach(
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
    try (RowBufferPool first = new RowBufferPool(memory, heldByAll);
        RowBufferPool second = new RowBufferPool(memory, heldByAll)) {
      assertThat(filled(first).isSpilled()).isFalse();
      assertThat(filled(second).isSpilled()).isTrue();
      first.releaseTo(0);
      assertThat(heldByAll).hasValue(second.held());
    }
  }
}
