package org.ulamdb.exec.iterate;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.ColumnPicker;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.exec.runtime.WorldBlock;
import org.ulamdb.spi.UlamException;
import org.ulamdb.vg.RowKeys;

/**
 * The working table of a recursive UNION ALL. It keeps every row, and ends a recursion that would
 * not.
 */
public final class RecursionTable implements WorkingTable {
  private static final int MAX_ROUNDS = 100_000;

  /**
   * A round may have so many rows in a world, or {@link #MAX_GROWTH} times the start's if that is
   * more.
   */
  private static final long MAX_ROWS = 1_000_000;

  private static final int MAX_GROWTH = 10;

  private static final int SUSPECT_ROUNDS = 1000;
  private static final int SUSPECT_BUNDLES = 10_000;

  private final WorldBlock scope;
  private final ColumnPicker deciding;
  private final boolean watchesCycles;
  private StoredRows current;
  private StoredRows next;
  private long values;
  private long maxValues = Long.MAX_VALUE;
  private int startBundles;
  private boolean suspect;
  private long digest;
  private long markedDigest;

  /**
   * Makes an empty table.
   *
   * @param deciding constant columns that alone decide the next round's rows and their values in
   *     them, if there are such
   */
  public RecursionTable(List<DataType> types, Optional<List<Integer>> deciding, WorldBlock scope) {
    this.scope = scope;
    this.deciding = new ColumnPicker(deciding.orElse(List.of()));
    watchesCycles = deciding.isPresent();
    current = new StoredRows(types, scope);
    next = new StoredRows(types, scope);
  }

  @Override
  public void add(Bundle row) {
    values += row.size();
    if (values > maxValues) {
      throw tooManyRows(maxValues / scope.size());
    }
    digest += hash(deciding.of(row));
    next.add(row);
  }

  private static long hash(ColumnVector[] constants) {
    long hash = 1;
    for (ColumnVector value : constants) {
      hash = RowKeys.combine(hash, value, 0);
    }
    return hash;
  }

  @Override
  public boolean advance(int round) {
    StoredRows done = current;
    current = next;
    next = done;
    next.clear();
    if (current.count() == 0) {
      return false;
    }
    if (round == 0) {
      startBundles = current.count();
      maxValues = maxRows(values / scope.size()) * scope.size();
    }
    requireEnd(round);
    suspect =
        round >= SUSPECT_ROUNDS
            || current.count() > SUSPECT_BUNDLES + (long) MAX_GROWTH * startBundles;
    values = 0;
    digest = 0;
    return true;
  }

  /**
   * Brent's cycle detection: each round is compared with the last whose number was a power of two.
   */
  private void requireEnd(int round) {
    if (watchesCycles && round > 1 && digest == markedDigest) {
      throw endless("its rounds repeat");
    }
    if (Integer.bitCount(round) == 1) {
      markedDigest = digest;
    }
    requireFewRounds(round);
  }

  static void requireFewRounds(int round) {
    if (round > MAX_ROUNDS) {
      throw new UlamException(
          UlamException.Kind.RESOURCE,
          "A recursive query over random tables has not ended after 100,000 rounds, which is the limit. Add a condition that ends it in every world. For more steps, use CREATE PROCESS.");
    }
  }

  /** The most rows that a round may have in a world. */
  static long maxRows(long startRows) {
    return Math.max(MAX_ROWS, MAX_GROWTH * startRows);
  }

  static UlamException tooManyRows(long limit) {
    return new UlamException(
        UlamException.Kind.RESOURCE,
        String.format(
            Locale.ROOT,
            "A recursive query over random tables has grown to more than %,d rows in one round. Look for a cycle in the links that it follows, or merge rows by UNION or GROUP BY in its recursive part.",
            limit));
  }

  static UlamException endless(String reason) {
    return UlamException.invalidData(
        "The recursive query would never end: %s. Remove the cycle from the links that it follows, or add a condition that ends it."
            .formatted(reason));
  }

  @Override
  public void scan(Consumer<Bundle> consumer) {
    current.scan(consumer);
  }

  @Override
  public OptionalInt suspectWorld() {
    return suspect ? OptionalInt.of(current.firstWorld()) : OptionalInt.empty();
  }
}
