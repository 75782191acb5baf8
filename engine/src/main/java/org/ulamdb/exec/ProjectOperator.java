package org.ulamdb.exec;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.ColumnPicker;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.exec.expression.ProgramInterpreter;
import org.ulamdb.exec.expression.ScalarExpression;
import org.ulamdb.exec.expression.VectorProgram;
import org.ulamdb.exec.runtime.Clustering;
import org.ulamdb.exec.runtime.Operator;
import org.ulamdb.exec.runtime.WorldBlock;

/** A projection: it computes new columns in place of its input's. */
public record ProjectOperator(Operator input, VectorProgram program)
    implements RowPreservingOperator {
  public ProjectOperator(Operator input, List<ScalarExpression> expressions) {
    this(input, VectorProgram.of(expressions));
  }

  @Override
  public List<DataType> types() {
    return program.resultTypes();
  }

  @Override
  public Optional<Operator> clusteredBy(Clustering wanted) {
    List<Integer> sources = new ArrayList<>();
    for (int index : wanted.columns()) {
      OptionalInt column = program.columnOf(index);
      if (column.isEmpty()) {
        return Optional.empty();
      }
      sources.add(column.getAsInt());
    }
    return input.clusteredBy(wanted.on(sources)).map(rows -> new ProjectOperator(rows, program));
  }

  @Override
  public Optional<Operator> slice(int from, int to) {
    return input.slice(from, to).map(rows -> new ProjectOperator(rows, program));
  }

  @Override
  public int parts() {
    return input.parts();
  }

  @Override
  public void run(WorldBlock block, Consumer<Bundle> consumer) {
    ProgramInterpreter interpreter = new ProgramInterpreter(program);
    Bundle output = ColumnPicker.blank(types().size());
    input.run(
        block,
        row -> {
          output.setWorlds(row.worlds());
          ColumnVector[] values = interpreter.evaluate(row);
          for (int i = 0; i < values.length; i++) {
            output.setColumn(i, values[i]);
          }
          consumer.accept(output);
        });
  }
}
