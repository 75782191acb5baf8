package org.ulamdb.exec;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.ColumnPicker;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.exec.runtime.Clustering;
import org.ulamdb.exec.runtime.Operator;
import org.ulamdb.exec.runtime.WorldBlock;
import org.ulamdb.random.RandomNumberSource;
import org.ulamdb.vg.RowKeys;

/**
 * MCDB's Seed operator. It appends the key of a VG call's random stream for each row, as a BIGINT.
 * That is constant unless a lookup has given the row another identity in each world.
 *
 * @param identityColumns the columns that tell the row from all others
 * @param pointKey stands for the calls that are stratified with this one, in a source that has
 *     points
 * @param coordinate tells it from those
 */
public record SeedOperator(
    Operator input, long callKey, List<Integer> identityColumns, long pointKey, int coordinate)
    implements RowPreservingOperator {
  /** For a call that belongs with no others. */
  public SeedOperator(Operator input, long callKey, List<Integer> identityColumns) {
    this(input, callKey, identityColumns, callKey, 0);
  }

  @Override
  public List<DataType> types() {
    return ColumnPicker.concat(input.types(), List.of(DataType.BIGINT));
  }

  @Override
  public Optional<Operator> clusteredBy(Clustering wanted) {
    return input.clusteredBy(wanted, 0).map(this::over);
  }

  private Operator over(Operator rows) {
    return new SeedOperator(rows, callKey, identityColumns, pointKey, coordinate);
  }

  @Override
  public Optional<Operator> slice(int from, int to) {
    return input.slice(from, to).map(this::over);
  }

  @Override
  public void run(WorldBlock block, Consumer<Bundle> consumer) {
    ColumnPicker identity = new ColumnPicker(identityColumns);
    ColumnVector seed = new ColumnVector(DataType.BIGINT).resetConstant();
    Bundle output = ColumnPicker.blank(types().size());
    output.setColumn(output.width() - 1, seed);
    RandomNumberSource source = block.source();
    input.run(
        block,
        row -> {
          fold(source.hasPoints() ? pointKey : callKey, identity.of(row), row.size(), seed);
          if (source.hasPoints()) {
            toCoordinates(source, seed, row.size());
          }
          output.setWorlds(row.worlds());
          ColumnPicker.share(row, output, 0);
          consumer.accept(output);
        });
  }

  private void toCoordinates(RandomNumberSource source, ColumnVector seed, int count) {
    long[] keys = seed.longs();
    for (int i = 0; i < (seed.isConstant() ? 1 : count); i++) {
      keys[i] = source.coordinateKey(keys[i], keys[i], coordinate);
    }
  }

  private static void fold(long start, ColumnVector[] identity, int count, ColumnVector seed) {
    long key = start;
    int next = 0;
    for (; next < identity.length && (count == 1 || identity[next].isConstant()); next++) {
      key = RowKeys.combine(key, identity[next], 0);
    }
    if (next == identity.length) {
      seed.resetConstant().longs()[0] = key;
      return;
    }
    long[] keys = seed.reset(count).longs();
    Arrays.fill(keys, 0, count, key);
    for (; next < identity.length; next++) {
      ColumnVector value = identity[next];
      for (int i = 0; i < count; i++) {
        keys[i] = RowKeys.combine(keys[i], value, i);
      }
    }
  }
}
