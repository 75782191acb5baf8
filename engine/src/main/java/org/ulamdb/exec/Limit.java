package org.ulamdb.exec;

import java.util.List;
import java.util.function.Consumer;
import org.ulamdb.aggregate.WindowCall;
import org.ulamdb.aggregate.WindowFunctions;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.Type;
import org.ulamdb.bundle.Vector;

/**
 * ORDER BY, OFFSET and LIMIT in each world, with ties in their order of arrival. It chooses the
 * rows, which then leave in the order in which they came.
 *
 * @param count the most rows to keep, or {@link Long#MAX_VALUE} for all after the offset
 */
public record Limit(Operator input, List<SortKey> order, long offset, long count)
    implements Operator {
  @Override
  public List<Type> types() {
    return input.types();
  }

  @Override
  public double estimatedRows() {
    return Math.min(input.estimatedRows(), (double) count);
  }

  @Override
  public long scannedRows() {
    return input.scannedRows();
  }

  @Override
  public void run(Block block, Consumer<Bundle> consumer) {
    long last = offset + Math.min(count, Long.MAX_VALUE - offset);
    if (last == offset) {
      return;
    }
    List<Type> types = types();
    WindowCall rowNumber = WindowFunctions.find("row_number").orElseThrow().bind(List.of());
    Operator numbered =
        new Window(
            Contenders.of(input, order, last),
            List.of(),
            order,
            List.of(new WindowColumn(rowNumber, List.of(), false, false, Frame.DEFAULT)));
    Positions kept = new Positions();
    Subset subset = new Subset(types);
    numbered.run(
        block,
        row -> {
          Vector numbers = row.column(types.size());
          int[] positions = kept.write(row.size());
          int next = 0;
          for (int i = 0; i < row.size(); i++) {
            positions[next] = i;
            next += numbers.getLong(i) > offset && numbers.getLong(i) <= last ? 1 : 0;
          }
          kept.write(next);
          if (next > 0) {
            consumer.accept(subset.of(row, kept));
          }
        });
  }
}
