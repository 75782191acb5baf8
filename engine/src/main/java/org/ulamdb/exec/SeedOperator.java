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
import org.ulamdb.vg.RowKeys;

/**
 * MCDB's Seed operator. It appends the key of a VG call's random stream for each row, as a BIGINT.
 * That is constant unless a lookup has given the row another identity in each world.
 *
 * @param identityColumns the columns that tell the row from all others
 */
public record SeedOperator(Operator input, long callKey, List<Integer> identityColumns)
    implements RowPreservingOperator {
  @Override
  public List<DataType> types() {
    return ColumnPicker.concat(input.types(), List.of(DataType.BIGINT));
  }

  @Override
  public Optional<Operator> clusteredBy(Clustering wanted) {
    return input
        .clusteredBy(wanted, 0)
        .map(rows -> new SeedOperator(rows, callKey, identityColumns));
  }

  @Override
  public Optional<Operator> slice(int from, int to) {
    return input.slice(from, to).map(rows -> new SeedOperator(rows, callKey, identityColumns));
  }

  @Override
  public void run(WorldBlock block, Consumer<Bundle> consumer) {
    ColumnPicker identity = new ColumnPicker(identityColumns);
    ColumnVector seed = new ColumnVector(DataType.BIGINT).resetConstant();
    Bundle output = ColumnPicker.blank(types().size());
    output.setColumn(output.width() - 1, seed);
    input.run(
        block,
        row -> {
          fold(identity.of(row), row.size(), seed);
          output.setWorlds(row.worlds());
          ColumnPicker.share(row, output, 0);
          consumer.accept(output);
        });
  }

  private void fold(ColumnVector[] identity, int count, ColumnVector seed) {
    long key = callKey;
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
