package org.ulamdb.process;

import java.util.List;
import java.util.function.Function;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.random.RandomNumberSource;
import org.ulamdb.vg.process.StochasticProcess;

/** A process whose START and STEP are queries. Both give the state columns in their order. */
public record SqlProcess(
    int parameters,
    List<ColumnSchema> columns,
    Function<RandomNumberSource, PathFormula> start,
    Function<RandomNumberSource, PathFormula> step)
    implements StochasticProcess {

  @Override
  public List<DataType> stateTypes() {
    return columns.stream().map(ColumnSchema::type).toList();
  }

  @Override
  public Stepper stepper(RandomNumberSource source) {
    PathFormula first = start.apply(source);
    PathFormula next = step.apply(source);
    PathInputs withoutState = new PathInputs(parameters, 0);
    PathInputs withState = new PathInputs(parameters, columns.size());
    return new Stepper() {
      @Override
      public ColumnVector[] start(long key, Worlds worlds, ColumnVector[] arguments) {
        return first.evaluate(withoutState.of(key, 0, worlds, arguments, new ColumnVector[0]));
      }

      @Override
      public ColumnVector[] step(
          long key, int step, Worlds worlds, ColumnVector[] arguments, ColumnVector[] state) {
        return next.evaluate(withState.of(key, step, worlds, arguments, state));
      }
    };
  }
}
