package org.ulamdb.method.worlds;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ulamdb.bundle.BoxedValues;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.MemoryAccount;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.estimate.ColumnLayout;
import org.ulamdb.exec.runtime.Operator;
import org.ulamdb.exec.runtime.WorldBlock;

/** A query with a key "city" and a random column "x", whose rows are functions of the world. */
final class FakeQuery implements Operator {
  final AtomicLong worldsRun = new AtomicLong();
  private final DataType type;
  private final List<Row> rows = new ArrayList<>();
  private IntFunction<Long> bytesPerWorld = world -> 0L;

  private record Row(String city, IntPredicate exists, IntFunction<Object> value) {}

  FakeQuery(DataType type) {
    this.type = type;
  }

  static FakeQuery of(IntFunction<Object> value) {
    return new FakeQuery(DataType.DOUBLE).row("Bonn", world -> true, value);
  }

  /** A generator that depends only on a seed and a world. */
  static SplittableRandom random(int seed, int world) {
    return new SplittableRandom((long) seed << Integer.SIZE | world);
  }

  FakeQuery row(String city, IntPredicate exists, IntFunction<Object> value) {
    rows.add(new Row(city, exists, value));
    return this;
  }

  /** Makes each block ask for memory after its rows, by the number of its last world. */
  FakeQuery needing(IntFunction<Long> bytesPerWorld) {
    this.bytesPerWorld = bytesPerWorld;
    return this;
  }

  ColumnLayout layout() {
    return new ColumnLayout(
        List.of(new ColumnSchema("city", DataType.VARCHAR), new ColumnSchema("x", type)),
        List.of(0),
        type.equals(DataType.VARCHAR) ? List.of() : List.of(1));
  }

  @Override
  public List<DataType> types() {
    return List.of(DataType.VARCHAR, type);
  }

  @Override
  public void run(WorldBlock block, Consumer<Bundle> consumer) {
    Worlds all = block.worlds();
    worldsRun.addAndGet(all.size());
    for (Row row : rows) {
      int[] present = IntStream.range(0, all.size()).map(all::get).filter(row.exists()).toArray();
      Worlds worlds = new Worlds();
      System.arraycopy(present, 0, worlds.write(present.length), 0, present.length);
      ColumnVector values = new ColumnVector(type).reset(present.length);
      for (int i = 0; i < present.length; i++) {
        BoxedValues.set(values, i, row.value().apply(present[i]));
      }
      if (present.length > 0) {
        consumer.accept(
            new Bundle(
                worlds,
                new ColumnVector[] {ColumnVector.constant(DataType.VARCHAR, row.city()), values}));
      }
    }
    try (MemoryAccount memory = block.memory()) {
      memory.reserve(all.size() * bytesPerWorld.apply(all.get(all.size() - 1)));
    }
  }
}
