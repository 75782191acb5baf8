package org.ulamdb.exec;

import java.util.List;
import java.util.function.Consumer;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.DataType;
import org.ulamdb.exec.runtime.Operator;
import org.ulamdb.exec.runtime.WorldBlock;

/** UNION ALL: the rows of each input in turn. The inputs have the same types. */
public record UnionAllOperator(List<Operator> inputs) implements Operator {
  @Override
  public List<DataType> types() {
    return inputs.get(0).types();
  }

  @Override
  public double estimatedRows() {
    return inputs.stream().mapToDouble(Operator::estimatedRows).sum();
  }

  @Override
  public boolean hasFixedRows() {
    return inputs.stream().allMatch(Operator::hasFixedRows);
  }

  @Override
  public long scannedRows() {
    return inputs.stream().mapToLong(Operator::scannedRows).sum();
  }

  @Override
  public void run(WorldBlock block, Consumer<Bundle> consumer) {
    for (Operator input : inputs) {
      input.run(block, consumer);
    }
  }
}
