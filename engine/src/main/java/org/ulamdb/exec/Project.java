package org.ulamdb.exec;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.Type;
import org.ulamdb.bundle.Vector;

/** A projection: it computes new columns in place of its input's. */
public record Project(Operator input, VectorProgram program) implements RowByRow {
  public Project(Operator input, List<Expression> expressions) {
    this(input, VectorProgram.of(expressions));
  }

  @Override
  public List<Type> types() {
    return program.resultTypes();
  }

  @Override
  public Optional<Operator> clusteredBy(List<Integer> columns) {
    List<Integer> sources = new ArrayList<>();
    for (int index : columns) {
      OptionalInt column = program.columnOf(index);
      if (column.isEmpty()) {
        return Optional.empty();
      }
      sources.add(column.getAsInt());
    }
    return input.clusteredBy(sources).map(rows -> new Project(rows, program));
  }

  @Override
  public Optional<Operator> slice(int from, int to) {
    return input.slice(from, to).map(rows -> new Project(rows, program));
  }

  @Override
  public int parts() {
    return input.parts();
  }

  @Override
  public void run(Block block, Consumer<Bundle> consumer) {
    ProgramInterpreter interpreter = new ProgramInterpreter(program);
    Bundle output = Columns.blank(types().size());
    input.run(
        block,
        row -> {
          output.setWorlds(row.worlds());
          Vector[] values = interpreter.evaluate(row);
          for (int i = 0; i < values.length; i++) {
            output.setColumn(i, values[i]);
          }
          consumer.accept(output);
        });
  }
}
