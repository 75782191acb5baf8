package org.ulamdb.exec;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.exec.runtime.Operator;
import org.ulamdb.vg.InvalidParameterException;
import org.ulamdb.vg.VgCall;
import org.ulamdb.vg.VgGenerator;

/** VG calls whose draws a test can work out. */
public final class FakeVgCalls {
  private FakeVgCalls() {}

  /**
   * One row: a DOUBLE that differs for each key and world. It counts the calls of its generator.
   */
  public static VgCall noise(AtomicInteger calls) {
    return call(
        DataType.DOUBLE,
        new VgCall.Rows.One(),
        row ->
            (key, worlds, scalars, tables, receiver) -> {
              calls.incrementAndGet();
              row.setWorlds(worlds);
              double[] values = row.column(0).reset(worlds.size()).doubles();
              for (int i = 0; i < worlds.size(); i++) {
                values[i] = noise(key, worlds.get(i));
              }
              receiver.accept(0, row);
            });
  }

  static double noise(long key, int world) {
    return new SplittableRandom(key + world).nextDouble();
  }

  /** Rows 1 to n, for its argument n. It refuses an n below {@code least}. */
  static VgCall repeat(long least) {
    return call(
        DataType.BIGINT,
        new VgCall.Rows.Determined(Set.of(0)),
        row ->
            (key, worlds, scalars, tables, receiver) -> {
              ColumnVector n = scalars[0];
              int[] known = IntStream.range(0, worlds.size()).filter(i -> !n.isNull(i)).toArray();
              for (int i : known) {
                if (n.getLong(i) < least) {
                  throw new InvalidParameterException("Bad n: " + n.getLong(i) + ".");
                }
              }
              for (long next = 1; ; next++) {
                long number = next;
                int[] reached = Arrays.stream(known).filter(i -> n.getLong(i) >= number).toArray();
                if (reached.length == 0) {
                  return;
                }
                row.worlds().gather(worlds, reached, reached.length);
                row.column(0).resetConstant().longs()[0] = number;
                receiver.accept(number, row);
              }
            });
  }

  /** One row: the sum of the first column of all its tables. */
  static VgCall total() {
    return call(
        DataType.BIGINT,
        new VgCall.Rows.One(),
        row ->
            (key, worlds, scalars, tables, receiver) -> {
              row.setWorlds(worlds);
              row.column(0).resetConstant().longs()[0] =
                  tables.stream()
                      .mapToLong(
                          table -> Arrays.stream(table.column(0).longs(), 0, table.rows()).sum())
                      .sum();
              receiver.accept(0, row);
            });
  }

  private static VgCall call(
      DataType type, VgCall.Rows rows, Function<Bundle, VgGenerator> generator) {
    return new VgCall(
        "Fake",
        List.of(),
        List.of(),
        VgCall.ParameterNames.NONE,
        List.of(new VgCall.Output("value", type, true)),
        rows,
        source ->
            generator.apply(new Bundle(new Worlds(), new ColumnVector[] {new ColumnVector(type)})));
  }

  /** Rows of a number, a seed, noise and an identity. */
  public static Operator noisyRows(int count) {
    return new InstantiateOperator(
        new SeedOperator(OperatorRuns.numbers(count), 1, List.of(0)),
        noise(new AtomicInteger()),
        1,
        List.of(),
        List.of());
  }
}
