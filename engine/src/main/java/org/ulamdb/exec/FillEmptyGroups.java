package org.ulamdb.exec;

import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.Boxes;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.Type;
import org.ulamdb.bundle.Vector;
import org.ulamdb.bundle.Worlds;

/**
 * Passes on an aggregate's groups, and adds a row of NULL results for each known group in the
 * worlds that lack it. It appends a column that is true in the added rows.
 *
 * @param input has at most one bundle for a group in a block
 * @param number names its keys among the known groups
 */
public record FillEmptyGroups(
    Operator input, List<Integer> keyColumns, KnownGroups known, int number) implements Operator {
  @Override
  public List<Type> types() {
    return Columns.concat(input.types(), List.of(Type.BOOLEAN));
  }

  @Override
  public double estimatedRows() {
    return input.estimatedRows();
  }

  @Override
  public long scannedRows() {
    return input.scannedRows();
  }

  @Override
  public int parts() {
    return input.parts();
  }

  @Override
  public void run(Block block, Consumer<Bundle> consumer) {
    KnownGroups.Keys keys = known.of(number);
    int flag = input.types().size();
    Bundle withRows = Columns.blank(flag + 1);
    withRows.setColumn(flag, Vector.constant(Type.BOOLEAN, false));
    Bundle empty = Columns.nulls(types());
    empty.setColumn(flag, Vector.constant(Type.BOOLEAN, true));
    BitSet seen = new BitSet();
    input.run(
        block,
        group -> {
          List<@Nullable Object> key = Boxes.key(group, keyColumns);
          seen.set(keys.add(key));
          withRows.setWorlds(group.worlds());
          Columns.share(group, withRows, 0);
          consumer.accept(withRows);
          if (group.size() < block.size()) {
            consumer.accept(fill(empty, key, group.worlds(), block));
          }
        });
    List<List<@Nullable Object>> all = keys.takeToFill();
    Worlds none = new Worlds();
    for (int key = seen.nextClearBit(0); key < all.size(); key = seen.nextClearBit(key + 1)) {
      consumer.accept(fill(empty, all.get(key), none, block));
    }
  }

  /** Makes a bundle a key's row in the worlds of a block other than some. */
  private Bundle fill(Bundle row, List<@Nullable Object> key, Worlds present, Block block) {
    block.poll(block.size());
    for (int i = 0; i < keyColumns.size(); i++) {
      Boxes.set(row.column(keyColumns.get(i)).resetConstant(), 0, key.get(i));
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
