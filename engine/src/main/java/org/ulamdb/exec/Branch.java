package org.ulamdb.exec;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.Vector;
import org.ulamdb.bundle.Worlds;

/** An expression that only some of a row's worlds may reach. */
final class Branch {
  private final Evaluator evaluator;
  private final int[] columns;
  private final Vector[] buffers;
  private final Bundle subset;

  Branch(Expression expression) {
    evaluator = Evaluator.of(expression);
    List<Expression.Column> used =
        parts(expression)
            .filter(Expression.Column.class::isInstance)
            .map(Expression.Column.class::cast)
            .distinct()
            .toList();
    columns = used.stream().mapToInt(Expression.Column::index).toArray();
    buffers = Vector.allocate(used.stream().map(Expression::type).toList());
    subset = new Bundle(new Worlds(), new Vector[Arrays.stream(columns).max().orElse(-1) + 1]);
    for (int i = 0; i < columns.length; i++) {
      subset.setColumn(columns[i], buffers[i]);
    }
  }

  static Branch[] of(List<Expression> expressions) {
    return expressions.stream().map(Branch::new).toArray(Branch[]::new);
  }

  /** An expression and all that are inside it. */
  static Stream<Expression> parts(Expression expression) {
    List<Expression> parts = new ArrayList<>(List.of(expression));
    for (int i = 0; i < parts.size(); i++) {
      parts.addAll(parts.get(i).children());
    }
    return parts.stream();
  }

  Vector evaluate(Bundle row) {
    return evaluator.evaluate(row);
  }

  /** The values at some positions, of which there is at least one, side by side. */
  Vector evaluate(Bundle row, Positions positions) {
    if (positions.size() == row.size()) {
      return evaluator.evaluate(row);
    }
    // An expression sees how many worlds there are, but never which.
    subset.worlds().write(positions.size());
    for (int i = 0; i < columns.length; i++) {
      positions.gather(row.column(columns[i]), buffers[i]);
    }
    return evaluator.evaluate(subset);
  }
}
