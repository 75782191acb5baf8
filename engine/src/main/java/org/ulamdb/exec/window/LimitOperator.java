package org.ulamdb.exec.window;

import java.util.List;
import java.util.function.Consumer;
import org.ulamdb.aggregate.window.ResolvedWindowFunction;
import org.ulamdb.aggregate.window.WindowFunctions;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.BundleSubset;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.SelectionVector;
import org.ulamdb.exec.SingleInputOperator;
import org.ulamdb.exec.SortKey;
import org.ulamdb.exec.runtime.Operator;
import org.ulamdb.exec.runtime.WorldBlock;

/**
 * ORDER BY, OFFSET and LIMIT in each world, with ties in their order of arrival. It chooses the
 * rows, which then leave in the order in which they came.
 *
 * @param count the most rows to keep, or {@link Long#MAX_VALUE} for all after the offset
 */
public record LimitOperator(Operator input, List<SortKey> order, long offset, long count)
    implements SingleInputOperator {
  @Override
  public List<DataType> types() {
    return input.types();
  }

  @Override
  public double estimatedRows() {
    return Math.min(input.estimatedRows(), (double) count);
  }

  @Override
  public void run(WorldBlock block, Consumer<Bundle> consumer) {
    long last = offset + Math.min(count, Long.MAX_VALUE - offset);
    if (last == offset) {
      return;
    }
    List<DataType> types = types();
    ResolvedWindowFunction rowNumber =
        WindowFunctions.find("row_number").orElseThrow().bind(List.of());
    Operator numbered =
        new WindowOperator(
            TopKFilter.of(input, List.of(), order, last),
            List.of(),
            order,
            List.of(new WindowColumn(rowNumber, List.of(), false, false, WindowFrame.DEFAULT)));
    SelectionVector kept = new SelectionVector();
    BundleSubset subset = new BundleSubset(types);
    numbered.run(
        block,
        row -> {
          ColumnVector numbers = row.column(types.size());
          int[] positions = kept.write(row.size());
          int next = 0;
          for (int i = 0; i < row.size(); i++) {
            long number = numbers.getLong(i);
            positions[next] = i;
            next += (int) (((offset - number) & ~(last - number)) >>> 63);
          }
          kept.write(next);
          if (next > 0) {
            consumer.accept(subset.of(row, kept));
          }
        });
  }
}
