package org.ulamdb.exec;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.Type;

/** Computes new columns in place of its input's. */
public record Project(Operator input, List<Expression> expressions) implements RowByRow {
  @Override
  public List<Type> types() {
    return expressions.stream().map(Expression::type).toList();
  }

  @Override
  public Optional<Operator> clusteredBy(List<Integer> columns) {
    List<Integer> sources = new ArrayList<>();
    for (int index : columns) {
      if (!(expressions.get(index) instanceof Expression.Column column)) {
        return Optional.empty();
      }
      sources.add(column.index());
    }
    return input.clusteredBy(sources).map(rows -> new Project(rows, expressions));
  }

  @Override
  public Optional<Operator> slice(int from, int to) {
    return input.slice(from, to).map(rows -> new Project(rows, expressions));
  }

  @Override
  public int parts() {
    return input.parts();
  }

  @Override
  public void run(Block block, Consumer<Bundle> consumer) {
    Evaluator[] evaluators = Evaluator.of(expressions);
    Bundle output = Columns.blank(evaluators.length);
    input.run(
        block,
        row -> {
          output.setWorlds(row.worlds());
          for (int i = 0; i < evaluators.length; i++) {
            output.setColumn(i, evaluators[i].evaluate(row));
          }
          consumer.accept(output);
        });
  }
}
