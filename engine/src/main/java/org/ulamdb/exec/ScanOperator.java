package org.ulamdb.exec;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.RowBuffer;
import org.ulamdb.exec.runtime.Clustering;
import org.ulamdb.exec.runtime.Operator;
import org.ulamdb.exec.runtime.WorldBlock;

/**
 * A scan of ordinary rows. Each becomes a bundle of constants that is in every world.
 *
 * @param sorted whether their order saves work above, so that they must not be clustered
 */
public record ScanOperator(RowBuffer rows, boolean sorted) implements Operator {
  public ScanOperator(RowBuffer rows) {
    this(rows, false);
  }

  @Override
  public List<DataType> types() {
    return rows.types();
  }

  @Override
  public double estimatedRows() {
    return rows.size();
  }

  @Override
  public boolean hasFixedRows() {
    return true;
  }

  @Override
  public Optional<Operator> clusteredBy(Clustering wanted) {
    return sorted ? Optional.empty() : ClusteredScanOperator.ifWorthwhile(this, wanted);
  }

  @Override
  public long scannedRows() {
    return rows.size();
  }

  @Override
  public Optional<Operator> slice(int from, int to) {
    return Optional.of(new Slice(this, from, to));
  }

  @Override
  public void run(WorldBlock block, Consumer<Bundle> consumer) {
    new Slice(this, 0, rows.size()).run(block, consumer);
  }

  private record Slice(ScanOperator scan, int from, int to) implements Operator {
    @Override
    public List<DataType> types() {
      return scan.types();
    }

    @Override
    public void run(WorldBlock block, Consumer<Bundle> consumer) {
      Bundle output = new Bundle(block.worlds(), ColumnVector.allocate(types()));
      for (int row = from; row < to; row++) {
        block.pollScan();
        scan.read(row, output);
        consumer.accept(output);
      }
    }
  }

  /** Writes a row's values to the vectors of a bundle, as constants. */
  public void read(int row, Bundle target) {
    ColumnVector[] chunk = rows.chunk(row);
    for (int i = 0; i < chunk.length; i++) {
      target.column(i).setConstant(chunk[i], RowBuffer.position(row));
    }
  }
}
