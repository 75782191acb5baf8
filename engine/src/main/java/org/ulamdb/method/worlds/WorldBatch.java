package org.ulamdb.method.worlds;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import com.google.common.math.IntMath;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.estimate.GroupKey;
import org.ulamdb.estimate.JointSample;
import org.ulamdb.estimate.Measures;
import org.ulamdb.estimate.SeveralRowsException;
import org.ulamdb.exec.runtime.BlockSink;
import org.ulamdb.exec.runtime.ResultSink;
import org.ulamdb.exec.runtime.WorldBlock;

/**
 * Some consecutive independent worlds, whose values go straight into arrays that the next batch
 * uses again. Any number of worlds thus takes one run, fixed memory and no garbage.
 */
final class WorldBatch extends EqualWorlds implements ResultSink {
  private static final int PROBE_WORLDS = 64;

  /** For fewer worlds, a probe would cost too much. */
  private static final int FEWEST_WORLDS = 4096;

  // The size of a batch. It does not follow the memory or the threads, as the answer depends on it.
  private static final int VALUES_IN_BATCH = 1 << 24;
  private static final int FEWEST_IN_BATCH = 1 << 14;

  private final int firstWorld;
  private final Queue<double[]> spare;
  private final Map<GroupKey, KeyValues> byKey = new ConcurrentHashMap<>();
  private final AtomicLong arrays = new AtomicLong();
  private final Supplier<double[]> none = Suppliers.memoize(this::blank);

  /** The values do not fit in memory. */
  private static final class OutOfRoom extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private WorldBatch(JointRun run, int firstWorld, int worlds, Queue<double[]> spare) {
    super(run, worlds);
    this.firstWorld = firstWorld;
    this.spare = spare;
    run.execution().run(run.query(), firstWorld, worlds, this);
  }

  /** As {@link #inBatches}. It gives nothing if the worlds are few, or if a batch does not fit. */
  static <T> Optional<T> fold(
      JointRun run, int worlds, Supplier<T> start, BiConsumer<T, JointSample> add) {
    if (worlds < FEWEST_WORLDS) {
      return Optional.empty();
    }
    try {
      long width = new WorldBatch(run, 0, PROBE_WORLDS, new ConcurrentLinkedQueue<>()).arrays.get();
      int size = batchSize(worlds, width);
      Queue<double[]> spare = new ConcurrentLinkedQueue<>();
      while (true) {
        T result = start.get();
        // Forgets the probe, whose few worlds may lack groups that the first block has.
        run.known().startFrom(run.known().copy());
        for (int first = 0; first < worlds; first += size) {
          WorldBatch batch = new WorldBatch(run, first, Math.min(size, worlds - first), spare);
          add.accept(result, batch);
          batch.reset();
        }
        if (!run.known().needsRerun()) {
          return Optional.of(result);
        }
      }
    } catch (OutOfRoom e) {
      return Optional.empty();
    }
  }

  /** If it can, it divides the worlds evenly, so that the last batch needs no arrays of its own. */
  private static int batchSize(int worlds, long width) {
    int largest =
        (int) Math.max(FEWEST_IN_BATCH, VALUES_IN_BATCH / (width + JointRun.WORKING_ARRAYS));
    int fewest = IntMath.divide(worlds, largest, RoundingMode.CEILING);
    int batches =
        IntStream.range(fewest, 2 * fewest)
            .filter(count -> worlds % count == 0)
            .findFirst()
            .orElse(fewest);
    return IntMath.divide(worlds, batches, RoundingMode.CEILING);
  }

  @Override
  public Set<GroupKey> keys() {
    return byKey.keySet();
  }

  @Override
  public double[] values(GroupKey key, int measure) {
    double[] values = requireNonNull(byKey.get(key)).byMeasure[measure];
    return values == null ? none.get() : values;
  }

  @Override
  public int threads() {
    return run.threads();
  }

  @Override
  public BlockSink open(WorldBlock block) {
    Map<KeyValues, BitSet> seen = new HashMap<>();
    return new BlockSink() {
      @Override
      public void accept(Bundle row) {
        GroupKey key = GroupKey.of(row, run.layout());
        KeyValues values = byKey.computeIfAbsent(key, unused -> new KeyValues());
        if (row.worlds().markIn(seen.computeIfAbsent(values, unused -> new BitSet()), block.first())
            < row.size()) {
          throw new SeveralRowsException("The query", key, run.layout());
        }
        values.add(row);
      }

      @Override
      public void finish() {}
    };
  }

  @Override
  public void reset() {
    byKey
        .values()
        .forEach(
            values -> Stream.of(values.byMeasure).filter(Objects::nonNull).forEach(spare::add));
    byKey.clear();
    arrays.set(0);
  }

  private double[] blank() {
    if (arrays.incrementAndGet() * size() * Double.BYTES > run.room(size())) {
      throw new OutOfRoom();
    }
    double[] used = spare.poll();
    double[] values = used != null && used.length == size() ? used : new double[size()];
    Arrays.fill(values, Double.NaN);
    return values;
  }

  /** One key's measures. One that is always NULL has no array. */
  private final class KeyValues {
    private final double[] @Nullable [] byMeasure = new double[run.layout().measures().size()][];

    void add(Bundle row) {
      for (int measure = 0; measure < byMeasure.length; measure++) {
        ColumnVector column = row.column(run.layout().measures().get(measure));
        if (!column.isConstant() || !column.isNull(0)) {
          copy(column, row.worlds(), arrayOf(measure));
        }
      }
    }

    private synchronized double[] arrayOf(int measure) {
      double[] values = byMeasure[measure];
      if (values == null) {
        values = blank();
        byMeasure[measure] = values;
      }
      return values;
    }

    private void copy(ColumnVector column, Worlds worlds, double[] values) {
      int[] numbers = worlds.numbers();
      boolean plain =
          column.type().storage() == DataType.Storage.DOUBLE
              && !column.isConstant()
              && !column.hasNulls();
      double[] doubles = column.doubles();
      for (int i = 0; i < worlds.size(); i++) {
        if (plain || !column.isNull(i)) {
          double value = plain ? doubles[i] : Measures.toDouble(column, i);
          values[numbers[i] - firstWorld] = Double.isNaN(value) ? Double.POSITIVE_INFINITY : value;
        }
      }
    }
  }
}
