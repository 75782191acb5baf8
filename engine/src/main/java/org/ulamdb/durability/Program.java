package org.ulamdb.durability;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.Vector;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.exec.Evaluator;
import org.ulamdb.exec.Expression;
import org.ulamdb.random.RandomNumberSource;

/**
 * A formula as a list of instructions, each of which appends columns to the inputs. Unlike a plan
 * of operators it keeps its buffers from step to step, so a step costs little more than its
 * kernels.
 *
 * @param width the number of columns after the last instruction
 */
public record Program(int width, List<Instruction> instructions, List<Expression> results)
    implements Supplier<Formula> {

  /** Work on a row of columns. */
  public interface Instruction {
    /** Makes the buffers for one thread. */
    Consumer<Bundle> open(RandomNumberSource source);
  }

  /** Writes an expression's values to a column. */
  public record Compute(int column, Expression expression) implements Instruction {
    @Override
    public Consumer<Bundle> open(RandomNumberSource source) {
      Evaluator evaluator = Evaluator.of(expression);
      return row -> row.setColumn(column, evaluator.evaluate(row));
    }
  }

  /** A WHERE, which must hold in every path. */
  public record Require(Expression condition, RowCheck check) implements Instruction {
    @Override
    public Consumer<Bundle> open(RandomNumberSource source) {
      Evaluator evaluator = Evaluator.of(condition);
      return row -> {
        Vector holds = evaluator.evaluate(row);
        for (int i = holds.isConstant() ? 0 : row.size() - 1; i >= 0; i--) {
          if (holds.isNull(i) || holds.getLong(i) == 0) {
            throw check.noRow(row, i);
          }
        }
      };
    }
  }

  @Override
  public Formula get() {
    return open(RandomNumberSource.KEYED_HASH);
  }

  /** Makes the buffers for one thread, whose draws read a source. */
  public Formula open(RandomNumberSource source) {
    List<Consumer<Bundle>> work = instructions.stream().map(each -> each.open(source)).toList();
    Evaluator[] evaluators = Evaluator.of(results);
    Vector[] values = new Vector[evaluators.length];
    Bundle row = new Bundle(new Worlds(), new Vector[width]);
    return inputs -> {
      row.setWorlds(inputs.worlds());
      for (int i = 0; i < inputs.width(); i++) {
        row.setColumn(i, inputs.column(i));
      }
      for (int i = 0; i < work.size(); i++) {
        work.get(i).accept(row);
      }
      for (int i = 0; i < values.length; i++) {
        values[i] = evaluators[i].evaluate(row);
      }
      return values;
    };
  }
}
