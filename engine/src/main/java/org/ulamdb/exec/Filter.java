package org.ulamdb.exec;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.Type;

/**
 * WHERE on tuple bundles. It keeps some columns of each row, in the worlds where a condition is
 * true.
 */
public record Filter(Operator input, VectorProgram condition, List<Integer> keptColumns)
    implements Operator {
  public Filter(Operator input, Expression condition, List<Integer> keptColumns) {
    this(input, VectorProgram.of(List.of(condition)), keptColumns);
  }

  /** Keeps all columns. */
  public Filter(Operator input, Expression condition) {
    this(input, condition, Columns.range(0, input.types().size()));
  }

  @Override
  public List<Type> types() {
    return Columns.select(input.types(), keptColumns);
  }

  @Override
  public double estimatedRows() {
    return input.estimatedRows() / 2;
  }

  @Override
  public Optional<Operator> clusteredBy(List<Integer> columns) {
    return input
        .clusteredBy(columns.stream().map(keptColumns::get).toList())
        .map(rows -> new Filter(rows, condition, keptColumns));
  }

  @Override
  public long scannedRows() {
    return input.scannedRows();
  }

  @Override
  public Optional<Operator> slice(int from, int to) {
    return input.slice(from, to).map(rows -> new Filter(rows, condition, keptColumns));
  }

  @Override
  public int parts() {
    return input.parts();
  }

  @Override
  public void run(Block block, Consumer<Bundle> consumer) {
    ProgramInterpreter interpreter = new ProgramInterpreter(condition);
    Positions kept = new Positions();
    Subset subset = new Subset(input.types(), keptColumns);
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
