package org.ulamdb.lineage;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.KeyTable;
import org.ulamdb.bundle.MemoryAccount;
import org.ulamdb.bundle.RowBuffer;
import org.ulamdb.exec.join.JoinKey;
import org.ulamdb.function.ScalarKernel;

/**
 * An index lookup join of a c-table's random key with an ordinary table, in which the table's
 * columns become functions of the key. Unlike {@link CTableJoin} it gives a row for each partner
 * that a key can have at once, and not for each row of the table. The price is that those columns
 * are no longer constant.
 */
public final class CTableLookupJoin implements CTable {
  /** With more rows than this for a key, a lookup for each would save little. */
  private static final int MAX_PARTNERS = 16;

  /** Makes the names of operations differ from those of other lookups. */
  private static final AtomicLong COUNT = new AtomicLong();

  private final CTable input;
  private final List<Integer> inputKeys;
  private final boolean tableFirst;
  private final List<TermOperation> partners = new ArrayList<>();
  private final List<TermOperation> columns = new ArrayList<>();

  private CTableLookupJoin(CTable input, List<Integer> inputKeys, boolean tableFirst) {
    this.input = input;
    this.inputKeys = inputKeys;
    this.tableFirst = tableFirst;
  }

  /**
   * The join, unless a key has too many partners.
   *
   * @param tableFirst whether the table is the left side
   */
  public static Optional<CTable> of(
      CTable input,
      RowBuffer table,
      List<JoinKey> keys,
      boolean tableFirst,
      LineageBudget allowance) {
    List<Integer> tableKeys =
        keys.stream().map(tableFirst ? JoinKey::left : JoinKey::right).toList();
    KeyTable index =
        new KeyTable(
            tableKeys.stream().map(table.types()::get).toList(), MemoryAccount.unlimited());
    List<List<Integer>> rowsByKey = new ArrayList<>();
    for (int row = 0; row < table.size(); row++) {
      allowance.keep();
      ColumnVector[] chunk = table.chunk(row);
      ColumnVector[] key =
          tableKeys.stream().map(column -> chunk[column]).toArray(ColumnVector[]::new);
      int position = RowBuffer.position(row);
      if (IntStream.range(0, key.length)
          .allMatch(i -> keys.get(i).nullsEqual() || !key[i].isNull(position))) {
        int number = index.add(key, position);
        if (number == rowsByKey.size()) {
          rowsByKey.add(new ArrayList<>(1));
        }
        rowsByKey.get(number).add(row);
      }
    }
    int most = rowsByKey.stream().mapToInt(List::size).max().orElse(0);
    if (most > MAX_PARTNERS) {
      return Optional.empty();
    }
    CTableLookupJoin lookup =
        new CTableLookupJoin(
            input,
            keys.stream().map(tableFirst ? JoinKey::right : JoinKey::left).toList(),
            tableFirst);
    String name = "lookup " + COUNT.incrementAndGet();
    for (int rank = 0; rank < most; rank++) {
      int wanted = rank;
      int[] rows =
          rowsByKey.stream().mapToInt(all -> wanted < all.size() ? all.get(wanted) : -1).toArray();
      lookup.partners.add(
          TermOperation.opaque(name + " row " + rank, DataType.BIGINT, () -> finding(index, rows)));
    }
    for (int column = 0; column < table.types().size(); column++) {
      int wanted = column;
      lookup.columns.add(
          TermOperation.opaque(
              name + " column " + column,
              table.types().get(column),
              () -> fetching(table, wanted)));
    }
    return Optional.of(lookup);
  }

  /** Gives the number of a key's row, or NULL. */
  private static ScalarKernel finding(KeyTable index, int[] rowOfKey) {
    return (key, count, result) -> {
      long[] rows = result.reset(count).longs();
      for (int i = 0; i < count; i++) {
        int number = index.find(key, i);
        rows[i] = number == KeyTable.ABSENT ? -1 : rowOfKey[number];
        if (rows[i] < 0) {
          result.setNull(i);
        }
      }
    };
  }

  private static ScalarKernel fetching(RowBuffer table, int column) {
    return (operands, count, result) -> {
      result.reset(count);
      for (int i = 0; i < count; i++) {
        if (operands[0].isNull(i)) {
          result.setNull(i);
        } else {
          int row = (int) operands[0].getLong(i);
          result.set(i, table.chunk(row)[column], RowBuffer.position(row));
        }
      }
    };
  }

  @Override
  public void forEach(Consumer<CTableRow> consumer) {
    input.forEach(
        row -> {
          for (TermOperation partner : partners) {
            Term found = Terms.apply(partner, row.values(inputKeys), Term.TRUE);
            List<Term> fetched =
                columns.stream()
                    .map(column -> Terms.apply(column, List.of(found), Term.TRUE))
                    .toList();
            CTableRow joined =
                tableFirst
                    ? new CTableRow(fetched, row.condition()).append(row.values())
                    : row.append(fetched);
            CTable.passOn(joined.where(Terms.isNotNull(found)), consumer);
          }
        });
  }
}
