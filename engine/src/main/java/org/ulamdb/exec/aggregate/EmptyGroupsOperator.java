package org.ulamdb.exec.aggregate;

import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.BoxedValues;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.ColumnPicker;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.exec.SingleInputOperator;
import org.ulamdb.exec.runtime.Operator;
import org.ulamdb.exec.runtime.WorldBlock;

/**
 * Passes on an aggregate's groups, and adds a row of NULL results for each known group in the
 * worlds that lack it. It appends a column that is true in the added rows.
 *
 * @param input has at most one bundle for a group in a block
 * @param number names its keys among the known groups
 */
public record EmptyGroupsOperator(
    Operator input, List<Integer> keyColumns, KnownGroups known, int number)
    implements SingleInputOperator {
  // So many groups, each in fewer than one of so many worlds, cost more by their number than their
  // values.
  private static final int MANY_GROUPS = 1024;
  private static final int SPARSE = 64;

  @Override
  public List<DataType> types() {
    return ColumnPicker.concat(input.types(), List.of(DataType.BOOLEAN));
  }

  @Override
  public double estimatedRows() {
    return input.estimatedRows();
  }

  @Override
  public int parts() {
    return input.parts();
  }

  @Override
  public void run(WorldBlock block, Consumer<Bundle> consumer) {
    KnownGroups.Keys keys = known.of(number);
    int flag = input.types().size();
    Bundle withRows = ColumnPicker.blank(flag + 1);
    withRows.setColumn(flag, ColumnVector.constant(DataType.BOOLEAN, false));
    Bundle empty = ColumnPicker.nulls(types());
    empty.setColumn(flag, ColumnVector.constant(DataType.BOOLEAN, true));
    BitSet seen = new BitSet();
    long[] cells = {0};
    input.run(
        block,
        group -> {
          List<@Nullable Object> key = BoxedValues.key(group, keyColumns);
          seen.set(keys.add(key));
          cells[0] += group.size();
          withRows.setWorlds(group.worlds());
          ColumnPicker.share(group, withRows, 0);
          consumer.accept(withRows);
          if (group.size() < block.size()) {
            consumer.accept(fill(empty, key, group.worlds(), block));
          }
        });
    List<List<@Nullable Object>> all = keys.takeToFill();
    if (all.size() >= MANY_GROUPS && cells[0] * SPARSE < (long) all.size() * block.size()) {
      block.askForMoreWorlds();
    }
    Worlds none = new Worlds();
    for (int key = seen.nextClearBit(0); key < all.size(); key = seen.nextClearBit(key + 1)) {
      consumer.accept(fill(empty, all.get(key), none, block));
    }
  }

  /** Makes a bundle a key's row in the worlds of a block other than some. */
  private Bundle fill(Bundle row, List<@Nullable Object> key, Worlds present, WorldBlock block) {
    block.poll(block.size());
    for (int i = 0; i < keyColumns.size(); i++) {
      BoxedValues.set(row.column(keyColumns.get(i)).resetConstant(), 0, key.get(i));
    }
    int[] all = block.worlds().numbers();
    int[] absent = row.worlds().write(block.size() - present.size());
    int next = 0;
    for (int i = 0; i <= present.size(); i++) {
      int end = i < present.size() ? present.get(i) - block.first() : block.size();
      System.arraycopy(all, next, absent, next - i, end - next);
      next = end + 1;
    }
    return row;
  }
}
