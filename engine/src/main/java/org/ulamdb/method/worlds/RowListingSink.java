package org.ulamdb.method.worlds;

import java.util.List;
import java.util.function.BiConsumer;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.RowWriter;
import org.ulamdb.estimate.RowBatch;
import org.ulamdb.exec.runtime.BlockSink;
import org.ulamdb.exec.runtime.ResultSink;
import org.ulamdb.exec.runtime.WorldBlock;

/**
 * Streams the rows of WORLDS, or the partial counts of FREQUENCYTABLE, as bundles arrive. It keeps
 * nothing.
 */
final class RowListingSink implements ResultSink {
  private final List<ColumnSchema> fields;
  private final RowWriter out;
  private final BiConsumer<Bundle, RowBatch> form;

  private RowListingSink(
      List<ColumnSchema> fields, RowWriter out, BiConsumer<Bundle, RowBatch> form) {
    this.fields = fields;
    this.out = out;
    this.form = form;
  }

  static RowListingSink frequencyTable(List<ColumnSchema> fields, RowWriter out) {
    return new RowListingSink(fields, out, RowListingSink::addCount);
  }

  static RowListingSink eachWorld(List<ColumnSchema> fields, RowWriter out) {
    return new RowListingSink(fields, out, RowListingSink::addWorlds);
  }

  private static void addCount(Bundle bundle, RowBatch batch) {
    int row = batch.addRow();
    for (int column = 0; column < bundle.width(); column++) {
      batch.column(column).set(row, bundle.column(column), 0);
    }
    batch.column(bundle.width()).doubles()[row] = bundle.size();
  }

  private static void addWorlds(Bundle bundle, RowBatch batch) {
    for (int position = 0; position < bundle.size(); position++) {
      int row = batch.addRow();
      batch.column(0).longs()[row] = bundle.worlds().get(position) + 1L;
      for (int column = 0; column < bundle.width(); column++) {
        batch.column(column + 1).set(row, bundle.column(column), position);
      }
    }
  }

  @Override
  public BlockSink open(WorldBlock block) {
    RowBatch batch = new RowBatch(fields, out);
    return new BlockSink() {
      @Override
      public void accept(Bundle bundle) {
        form.accept(bundle, batch);
      }

      @Override
      public void finish() {
        batch.flush();
      }
    };
  }

  @Override
  public void reset() {
    out.clear();
  }
}
