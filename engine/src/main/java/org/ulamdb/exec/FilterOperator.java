package org.ulamdb.exec;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.BundleSubset;
import org.ulamdb.bundle.ColumnPicker;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.SelectionVector;
import org.ulamdb.exec.expression.ProgramInterpreter;
import org.ulamdb.exec.expression.ScalarExpression;
import org.ulamdb.exec.expression.VectorProgram;
import org.ulamdb.exec.runtime.Clustering;
import org.ulamdb.exec.runtime.Operator;
import org.ulamdb.exec.runtime.WorldBlock;

/**
 * WHERE on tuple bundles. It keeps some columns of each row, in the worlds where a condition is
 * true.
 */
public record FilterOperator(Operator input, VectorProgram condition, List<Integer> keptColumns)
    implements SingleInputOperator {
  public FilterOperator(Operator input, ScalarExpression condition, List<Integer> keptColumns) {
    this(input, VectorProgram.of(List.of(condition)), keptColumns);
  }

  /** Keeps all columns. */
  public FilterOperator(Operator input, ScalarExpression condition) {
    this(input, condition, ColumnPicker.range(0, input.types().size()));
  }

  @Override
  public List<DataType> types() {
    return ColumnPicker.select(input.types(), keptColumns);
  }

  @Override
  public double estimatedRows() {
    return input.estimatedRows() / 2;
  }

  @Override
  public Optional<Operator> clusteredBy(Clustering wanted) {
    return input
        .clusteredBy(wanted.on(wanted.columns().stream().map(keptColumns::get).toList()))
        .map(rows -> new FilterOperator(rows, condition, keptColumns));
  }

  @Override
  public Optional<Operator> slice(int from, int to) {
    return input.slice(from, to).map(rows -> new FilterOperator(rows, condition, keptColumns));
  }

  @Override
  public int parts() {
    return input.parts();
  }

  @Override
  public void run(WorldBlock block, Consumer<Bundle> consumer) {
    ProgramInterpreter interpreter = new ProgramInterpreter(condition);
    SelectionVector kept = new SelectionVector();
    BundleSubset subset = new BundleSubset(input.types(), keptColumns);
    input.run(
        block,
        row -> {
          kept.selectTrue(interpreter.evaluate(row)[0], row.size());
          if (kept.size() > 0) {
            consumer.accept(subset.of(row, kept));
          }
        });
  }
}
